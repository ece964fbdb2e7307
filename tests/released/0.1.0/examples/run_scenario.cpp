// Sails one of the built-in examples, and writes its result.
#include <iostream>

#include "searoom/io.hpp"

int main() {
  searoom::write_examples("voyages");
  const searoom::RunResult run = searoom::run("voyages/give-way.json", {.out = "voyages/give-way"});
  std::cout << (run.has_passed ? "passed" : "failed") << " after " << run.sailed.back().time_s << " s\n";
  return run.has_passed ? 0 : 1;
}
