// `ssdvp sweep --slurm` on a real one-node cluster, which each test starts on loopback and stops.

#include <arpa/inet.h>
#include <fmt/core.h>
#include <netdb.h>
#include <netinet/in.h>
#include <pwd.h>

#include <array>
#include <random>

#include "fixture.h"

namespace ssdvp::sweep {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

constexpr std::string_view slurm_conf = R"(
ClusterName=test
SlurmctldHost=localhost({address})
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName=localhost NodeAddr={address} CPUs=2
PartitionName=main Nodes=localhost Default=YES
PartitionName=hidden Nodes=localhost Hidden=YES
)";

// The narrowest that Slurm can listen on is the address of the host's name.
std::string host_address() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  const hostent* host = gethostbyname(name.data());
  return host != nullptr ? inet_ntoa(*reinterpret_cast<in_addr*>(host->h_addr_list[0])) : "unknown";
}

// Holds a port that the kernel chose, so that two of them differ.
struct FreePort {
  FreePort() {
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    socklen_t size = sizeof(address);
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(descriptor, generic, size) != 0 || getsockname(descriptor, generic, &size) != 0) {
      throw std::runtime_error("no port is free");
    }
    number = ntohs(address.sin_port);
  }
  ~FreePort() { close(descriptor); }

  int descriptor = socket(AF_INET, SOCK_STREAM, 0);
  int number = 0;
};

class Slurm : public SweepTest {
 protected:
  void SetUp() override {
    const std::string address = host_address();
    if (!address.starts_with("127.")) {
      GTEST_SKIP() << "Slurm would listen on this host's address, " << address
                   << ", not on loopback";
    }
    setenv("PATH", fmt::format("{}:/usr/sbin", getenv("PATH")).c_str(), 1);
    const std::string folder = cluster_.path();
    permissions(cluster_.path(), fs::perms::group_exec | fs::perms::others_exec,
                fs::perm_options::add);  // munged wants its socket to be reachable
    const std::string conf =
        fmt::format(slurm_conf, fmt::arg("controller_port", FreePort().number),
                    fmt::arg("node_port", FreePort().number), fmt::arg("folder", folder),
                    fmt::arg("address", address), fmt::arg("user", getpwuid(getuid())->pw_name));
    setenv("SLURM_CONF", cluster_.write("slurm.conf", conf).c_str(), 1);

    std::string key;
    for (std::random_device random; key.size() < 64;) key += std::to_string(random());
    permissions(cluster_.write("munge.key", key), fs::perms::owner_read);
    munge_.emplace(
        Words{"munged", "--foreground", "--socket=" + folder + "/munge.socket",
              "--key-file=" + folder + "/munge.key", "--pid-file=" + folder + "/munge.pid",
              "--seed-file=" + folder + "/munge.seed"},
        cluster_ / "munged.log");
    ASSERT_TRUE(eventually([&] { return exists(cluster_ / "munge.socket"); })) << log("munged");
    controller_.emplace(Words{"slurmctld", "-D"}, cluster_ / "slurmctld.log");
    const auto answers = [] { return test::run_program({"scontrol", "ping"}).status == 0; };
    ASSERT_TRUE(eventually(answers, 50ms)) << log("slurmctld");
    node_.emplace(Words{"slurmd", "-D", "-N", "localhost"}, cluster_ / "slurmd.log");
    const auto idle = [] { return ask({"sinfo", "-h", "-o%T"}) == "idle\n"; };
    ASSERT_TRUE(eventually(idle, 100ms)) << log("slurmd");
  }

  // A job step outlives its daemon, so none may be left.
  void TearDown() override {
    if (!node_) return;
    test::run_program({"scancel", "--me"});
    EXPECT_TRUE(queue_empties());
  }

  static std::string ask(const Words& words) { return test::run_program(words).out; }
  static std::string queue() { return ask({"squeue", "-h", "--all", "-o%F"}); }
  static bool queue_empties() {
    return eventually([] { return queue().empty(); }, 100ms);
  }

  [[nodiscard]] std::string log(const std::string& daemon) const {
    return read_file(cluster_ / (daemon + ".log"));
  }

 private:
  test::Scratch cluster_;
  std::optional<Background> munge_;
  std::optional<Background> controller_;
  std::optional<Background> node_;
};

TEST_F(Slurm, GivesTheResultsOfALocalSweepWithinTheArrayLimit) {
  Words options{"--vary=device.flash.channels=2,4", "--alone"};
  ASSERT_EQ(sweep(options).status, 0);
  const std::string local = read_file(out / "sweep.csv");

  out = scratch / "it's 100%a $HOME";
  options.emplace_back("--slurm");
  const test::Outcome outcome = sweep(options);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("6 simulated"));
  EXPECT_EQ(read_file(out / "sweep.csv"), local);
  EXPECT_TRUE(exists(out / "slurm/task-2.log"));
  EXPECT_FALSE(exists(out / "slurm/task-3.log"));

  ASSERT_EQ(sweep({"--vary=waveform.scopes=cache"}).status, 0);
  obstruct(0, "waves.vcd");
  const test::Outcome failing = sweep({"--vary=waveform.scopes=cache,host", "--slurm"});
  EXPECT_EQ(failing.status, 1);
  EXPECT_THAT(failing.err, HasSubstr("waves.vcd"));

  const test::Outcome refused = sweep({"--seeds=2", "--slurm", "--sbatch=--partition=other"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("invalid partition"));
}

TEST_F(Slurm, SurvivesCtrlCACancelledArrayAndAKill) {
  const Words options{"--seeds=2", "--slurm"};
  const Words held{"--seeds=2", "--slurm", "--sbatch=--hold"};
  const auto submitted = [] { return eventually([] { return !queue().empty(); }, 50ms); };
  const auto logged = [&](const std::string& text) {
    return eventually([&] { return read_file(scratch / "log").find(text) != std::string::npos; });
  };

  Background interrupted(command(held), scratch / "log");
  ASSERT_TRUE(submitted());
  interrupted.stop(SIGINT);
  ASSERT_TRUE(queue_empties());

  Background cancelled(command(held), scratch / "log");
  ASSERT_TRUE(submitted());
  test::run_program({"scancel", "--partition=main"});
  EXPECT_TRUE(logged("its Slurm task ended before it did"));
  cancelled.stop(SIGKILL);

  Background killed(command(held), scratch / "log");
  ASSERT_TRUE(submitted());
  killed.stop(SIGKILL);
  const std::string array = std::to_string(std::stoi(queue()));
  const Background resumed(command(options), scratch / "log");
  ASSERT_TRUE(logged("waiting for the job array"));
  test::run_program({"scontrol", "release", array});
  EXPECT_TRUE(logged("2 simulated, 0 reused, 0 failed"));
  EXPECT_THAT(ask({"squeue", "-h", "--states=COMPLETED,COMPLETING,RUNNING", "-o%F"}),
              testing::MatchesRegex("(" + array + "\n)+"));
}

TEST_F(Slurm, FollowsItsJobWhateverTheUsersDefaultsForSqueue) {
  const auto held_with = [&](const std::string& variable) {
    Words words =
        command({"--seeds=2", "--slurm", "--sbatch=--hold", "--sbatch=--partition=hidden"});
    words.insert(words.begin(), {"env", variable});
    return words;
  };
  const auto submitted = [] { return eventually([] { return !queue().empty(); }, 50ms); };
  const auto logged = [&](const std::string& text) {
    return eventually([&] { return read_file(scratch / "log").find(text) != std::string::npos; });
  };

  Background cancelled(held_with("SQUEUE_STATES=all"), scratch / "log");
  ASSERT_TRUE(submitted());
  test::run_program({"scancel", "--partition=hidden"});
  EXPECT_TRUE(logged("its Slurm task ended before it did"));
  cancelled.stop(SIGKILL);

  Background interrupted(held_with("SCANCEL_PARTITION=main"), scratch / "log");
  ASSERT_TRUE(submitted());
  interrupted.stop(SIGINT);
  ASSERT_TRUE(queue_empties());

  const Background pending(held_with("SQUEUE_PARTITION=main"), scratch / "log");
  ASSERT_TRUE(submitted());
  test::run_program({"scontrol", "release", std::to_string(std::stoi(queue()))});
  EXPECT_TRUE(logged("2 simulated, 0 reused, 0 failed"));
}

}  // namespace
}  // namespace ssdvp::sweep
