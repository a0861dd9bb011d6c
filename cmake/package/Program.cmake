# The program, its documents, and the manuals that it writes from its own options.
install(TARGETS oscsat_cli)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs examples data TYPE DOC)

if(BUILD_SHARED_LIBS)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(oscsat_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
endif()

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "oscsat cannot run here, so its man page and completions are left out")
  return()
endif()

set(manuals ${PROJECT_BINARY_DIR}/manuals)
file(MAKE_DIRECTORY ${manuals})
add_custom_command(
  OUTPUT ${manuals}/oscsat.1 ${manuals}/oscsat ${manuals}/_oscsat
  COMMAND oscsat_cli manual man --out ${manuals}/oscsat.1
  COMMAND oscsat_cli manual bash --out ${manuals}/oscsat
  COMMAND oscsat_cli manual zsh --out ${manuals}/_oscsat
  DEPENDS oscsat_cli
  COMMENT "Writing the man page and the shell completions"
  VERBATIM)
add_custom_target(oscsat_manuals ALL DEPENDS ${manuals}/oscsat.1)

install(FILES ${manuals}/oscsat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manuals}/oscsat DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# Below /usr, Debian's zsh looks in a folder of its own. The prefix is only known when installing.
install(CODE "
  set(folder site-functions)
  if(CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\" AND EXISTS /etc/debian_version)
    set(folder vendor-completions)
  endif()
  set(data \"${CMAKE_INSTALL_DATADIR}\")
  cmake_path(ABSOLUTE_PATH data BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
  file(INSTALL \"${manuals}/_oscsat\" DESTINATION \"\${data}/zsh/\${folder}\")")
