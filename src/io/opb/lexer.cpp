#include "io/opb/lexer.hpp"

#include <cstring>

#include "support/text.hpp"

namespace oscsat::opb {
namespace {

constexpr std::size_t kLongestToken = 4096;

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_alphabetic(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}
bool compares(char letter) {
  return letter == '<' || letter == '>' || letter == '=' || letter == '!';
}

}  // namespace

bool Lexer::has_more() {
  constexpr std::size_t kLongestBlank = 3;
  if (rest_.size() < kLongestBlank && !ended_) {
    const std::size_t kept = rest_.size();
    if (kept > 0) std::memmove(buffer_.data(), rest_.data(), kept);
    rest_ = {buffer_.data(), kept + input_.read(std::span(buffer_).subspan(kept), line_)};
    ended_ = rest_.size() < buffer_.size();
  }
  return !rest_.empty();
}

void Lexer::skip_blanks() {
  while (has_more()) {
    std::size_t size = leading_blank(rest_);
    if (rest_[0] == '\n' || rest_[0] == '\r') {
      size = rest_.starts_with("\r\n") ? 2 : 1;
      between_statements_ = true;
      ++line_;
    }
    if (size == 0) return;
    rest_.remove_prefix(size);
  }
}

template <class Belongs>
void Lexer::take_while(Token& token, Belongs belongs) {
  for (; has_more() && belongs(rest_[0]); rest_.remove_prefix(1)) {
    if (token.letters.size() < kLongestToken) {
      token.letters += rest_[0];
    } else if (token.kind != Kind::kComment) {
      fail_at(name_, line_, text("stray word {}", quoted_excerpt(token.letters)));
    }
  }
}

void Lexer::read(Token& token) {
  skip_blanks();
  token.letters.clear();
  token.kind = Kind::kEnd;
  if (rest_.empty()) return;
  token.line = line_;
  const char first = rest_[0];
  if (first == '*' && between_statements_) {
    token.kind = Kind::kComment;
    take_while(token, [](char letter) { return letter != '\n' && letter != '\r'; });
  } else if (is_digit(first) || first == '.') {
    token.kind = Kind::kNumber;
    take_while(token, [&](char letter) {
      const bool signs_exponent = (letter == '+' || letter == '-') &&
                                  (token.letters.ends_with('e') || token.letters.ends_with('E'));
      return is_digit(letter) || letter == '.' || letter == ',' || letter == 'e' || letter == 'E' ||
             signs_exponent;
    });
  } else if (is_alphabetic(first)) {
    token.kind = Kind::kName;
    take_while(token, [&](char letter) {
      return !token.letters.ends_with(':') &&
             (is_alphabetic(letter) || is_digit(letter) || letter == ':');
    });
  } else {
    token.kind = Kind::kSymbol;
    take_while(token, [&](char letter) {
      return token.letters.empty() || (compares(first) && compares(letter));
    });
  }
  between_statements_ = token.is(";");
}

}  // namespace oscsat::opb
