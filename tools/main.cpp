// The `ssdvp` command.

#include <cstdlib>
#include <systemc>

#include "ssdvp/tools/verbs/verbs.h"

int sc_main(int argc, char** argv) {
  sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
  const std::vector<std::string> words(argv + 1, argv + argc);
  return ssdvp::cli::dispatch(ssdvp::cli::builtin_verbs(), words);
}

// SystemC's own main() would print a banner before sc_main() could stop it.
int main(int argc, char** argv) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  return sc_core::sc_elab_and_sim(argc, argv);
}
