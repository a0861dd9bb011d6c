/* Uses IPAMIR from C: buy 1 or 2, and 2 or 3, as cheaply as possible; then do without 2. */
#include <inttypes.h>
#include <oscsat/ipamir.h>
#include <stdio.h>

static int solve_and_print(void* solver) {
  if (ipamir_solve(solver) != 30) return 1;
  printf("buy");
  for (int32_t item = 1; item <= 3; ++item) {
    if (ipamir_val_lit(solver, item) > 0) printf(" %" PRId32, item);
  }
  printf(", cost %" PRIu64 "\n", ipamir_val_obj(solver));
  return 0;
}

int main(void) {
  void* solver = ipamir_init();
  const int32_t clauses[] = {1, 2, 0, 2, 3, 0};
  for (size_t i = 0; i < sizeof clauses / sizeof *clauses; ++i) ipamir_add_hard(solver, clauses[i]);
  ipamir_add_soft_lit(solver, 1, 3);
  ipamir_add_soft_lit(solver, 2, 5);
  ipamir_add_soft_lit(solver, 3, 4);

  int failures = solve_and_print(solver);
  ipamir_assume(solver, -2);
  failures += solve_and_print(solver);
  ipamir_release(solver);
  return failures;
}
