#include "io/steps.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace oscsat {
namespace {

constexpr std::size_t kPieceOfProof = std::size_t{1} << 18;

void append_digits(std::string& letters, std::uint64_t number, std::size_t least = 0) {
  std::array<char, 20> digits{};
  const auto count = static_cast<std::size_t>(
      std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr - digits.data());
  letters.append(least - std::min(least, count), '0').append(digits.data(), count);
}

void append_factor(std::string& letters, Recipe::Factor number) {
  constexpr std::uint64_t kNineteenDigits = 10'000'000'000'000'000'000U;
  if (number < 0) letters += '-';
  number = std::max(number, -number);
  if (number < kNineteenDigits) return append_digits(letters, static_cast<std::uint64_t>(number));
  append_digits(letters, static_cast<std::uint64_t>(number / kNineteenDigits));
  append_digits(letters, static_cast<std::uint64_t>(number % kNineteenDigits), 19);
}

std::vector<WideTerm> prices_times(Recipe::Factor factor, const Vocabulary& vocabulary) {
  std::vector<WideTerm> terms;
  terms.reserve(vocabulary.prices.size());
  for (const Term& price : vocabulary.prices)
    terms.push_back({price.lit, factor * price.coefficient});
  return terms;
}

}  // namespace

void Vocabulary::spell(Lit lit, std::string& letters) const {
  if (lit.var() >= names.size()) {
    letters.append(lit.negated() ? "~_" : "_").append(part) += 'c';
    return append_digits(letters, lit.var());
  }
  const std::string_view name = names[lit.var()];
  if (lit.negated() && name[0] != '~') letters += '~';
  letters += name.substr(lit.negated() && name[0] == '~' ? 1 : 0);
}

void Vocabulary::spell(Step step, std::string& letters) const {
  letters.append("@").append(part) += 's';
  append_digits(letters, static_cast<std::uint64_t>(step));
}

std::string Vocabulary::objective_at(Cost cost) const {
  return Decimal(Decimal::Units{cost} + offset).to_string();
}

Recipe& Recipe::add_word(std::string_view word, Factor factor) {
  if (factor == 0 || word.empty()) return *this;
  const bool first = letters_.empty();
  letters_.append(first ? "" : " ").append(word);
  multiply(factor);
  if (!first) letters_ += " +";
  return *this;
}

Recipe& Recipe::add(Step step, Factor factor) {
  std::string word;
  vocabulary_->spell(step, word);
  return add_word(word, factor);
}

Recipe& Recipe::add(Lit lit, Factor factor) {
  std::string word;
  vocabulary_->spell(lit, word);
  return add_word(word, factor);
}

Recipe& Recipe::add(const Recipe& other) { return add_word(other.letters_, 1); }

// With the supposition left in, a division would round differently than without parts.
Recipe& Recipe::add_assumption() {
  return add_word(vocabulary_->part.empty() ? "-1" : "-1 " + vocabulary_->supposition() + " w", 1);
}

Recipe& Recipe::multiply(Factor factor) {
  if (factor == 1) return *this;
  append_factor(letters_ += ' ', factor);
  letters_ += " *";
  return *this;
}

Recipe& Recipe::divide(Factor divisor) {
  if (divisor == 1) return *this;
  append_factor(letters_ += ' ', divisor);
  letters_ += " d";
  return *this;
}

Recipe& Recipe::saturate() {
  letters_ += " s";
  return *this;
}

Recipe& Recipe::weaken(Var var) {
  const bool turned = var < vocabulary_->names.size() && vocabulary_->names[var][0] == '~';
  vocabulary_->spell(Lit(var, turned), letters_ += ' ');
  letters_ += " w";
  return *this;
}

Step Steps::begin(std::string_view rule, std::optional<Step> label) {
  if (!forgotten_.empty()) letters_.append("del id").append(forgotten_).append(";\n");
  forgotten_.clear();
  const Step step = label ? *label : static_cast<Step>(++count_);
  vocabulary_.spell(step, letters_);
  letters_.append(" ").append(rule).append(" ");
  return step;
}

void Steps::write(std::span<const Term> terms, Weight degree) {
  for (const Term& term : terms) {
    append_digits(letters_, term.coefficient);
    vocabulary_.spell(term.lit, letters_ += ' ');
    letters_ += ' ';
  }
  append_digits(letters_ += ">= ", degree);
}

void Steps::write(std::span<const WideTerm> terms) {
  for (const WideTerm& term : terms) {
    append_factor(letters_, term.coefficient);
    vocabulary_.spell(term.lit, letters_ += ' ');
    letters_ += ' ';
  }
}

void Steps::write_excuse(Recipe::Factor degree) {
  if (vocabulary_.part.empty() || degree <= 0) return;
  append_factor(letters_, degree);
  letters_.append(" ~").append(vocabulary_.supposition()) += ' ';
}

void Steps::end(std::string_view last) {
  letters_.append(last).append(";\n");
  if (letters_.size() >= kPieceOfProof) flush();
}

void Steps::flush() {
  sink_(letters_);
  letters_.clear();
}

Step Steps::given(std::span<const Term> terms, Weight degree) {
  const Step step = begin("e");
  write(terms, degree);
  end();
  return step;
}

Step Steps::implied(std::span<const Lit> clause) {
  const Step step = begin("rup");
  write_excuse(1);
  for (const Lit lit : clause) {
    vocabulary_.spell(lit, letters_ += "1 ");
    letters_ += ' ';
  }
  end(">= 1");
  return step;
}

Step Steps::implied(std::span<const Term> terms, Weight degree) {
  const Step step = begin("rup");
  write_excuse(degree);
  write(terms, degree);
  end();
  return step;
}

Step Steps::defined(std::span<const Term> terms, Weight degree, Lit witness) {
  const Step step = begin("red");
  write_excuse(degree);
  write(terms, degree);
  vocabulary_.spell(Lit(witness.var(), false), letters_ += " : ");
  end(witness.negated() ? " -> 0" : " -> 1");
  return step;
}

Definition Steps::define(Lit name, std::span<const Term> terms, Weight degree) {
  std::vector<Term> meaning{{~name, degree}};
  meaning.insert(meaning.end(), terms.begin(), terms.end());
  const Step promise = defined(meaning, degree, ~name);
  Weight total = 0;
  for (const Term& term : terms) total += term.coefficient;
  for (Term& term : meaning) term.lit = ~term.lit;
  meaning[0].coefficient = total - degree + 1;
  return {promise, defined(meaning, meaning[0].coefficient, name)};
}

Step Steps::derived(const Recipe& recipe) {
  const Step step = begin("pol");
  end(recipe.letters_);
  return step;
}

Step Steps::by_contradiction(std::span<const WideTerm> terms, Recipe::Factor degree,
                             const Recipe& recipe) {
  const Step step = begin("pbc");
  Recipe::Factor least = 0;
  for (const WideTerm& term : terms) least += std::min<Recipe::Factor>(term.coefficient, 0);
  write_excuse(degree - least);
  write(terms);
  append_factor(letters_ += ">= ", degree);
  letters_.append(" : subproof\npol ").append(recipe.letters_);
  end(";\nrup >= 1;\nqed");
  return step;
}

Step Steps::cost_at_least(Cost bound, const Recipe& recipe) {
  return by_contradiction(prices_times(1, vocabulary_),
                          Recipe::Factor{bound} - vocabulary_.fixed_cost, recipe);
}

Step Steps::cost_below(Cost cutoff) {
  if (!vocabulary_.part.empty()) return kSupposed;
  if (cutoff_ && cutoff_->first <= cutoff) return cutoff_->second;
  const Step step = begin("obji");
  end(vocabulary_.objective_at(cutoff));
  cutoff_ = {cutoff, step};
  return step;
}

void Steps::forget(Step step) { vocabulary_.spell(step, forgotten_ += ' '); }

void Steps::suppose_cost_below(Cost cutoff) {
  const std::string name = vocabulary_.supposition();
  const Recipe::Factor least = Recipe::Factor{cutoff} - vocabulary_.fixed_cost;
  Recipe::Factor total = 0;
  for (const Term& price : vocabulary_.prices) total += price.coefficient;
  begin("red", kSupposed);
  write_excuse(total - least + 1);
  write(prices_times(-1, vocabulary_));
  append_factor(letters_ += ">= ", 1 - least);
  end(" : " + name + " -> 0");

  begin("red", kOtherwise);
  write(prices_times(1, vocabulary_));
  append_factor(letters_, least);
  append_factor(letters_.append(" ").append(name).append(" >= "), least);
  end(" : " + name + " -> 1");
}

Recipe Steps::reject_supposition(Cost cutoff) {
  begin("rup", kRejected);
  write_excuse(1);
  end(">= 1");
  return recipe().add(kOtherwise).add(kRejected, Recipe::Factor{cutoff} - vocabulary_.fixed_cost);
}

}  // namespace oscsat
