#include "ssdvp/models/techniques/gray_box/model.h"

#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::interference {
namespace {

using testing::HasSubstr;

Profile writer(double rate) {
  Profile profile;
  profile.features.writes.aligned.rate = rate;
  profile.offered = rate;
  profile.alone.values.fill(100);
  return profile;
}

// Pairs in which each loses the other's rate as a share, and bandwidth is halved above 0.5.
DataSet pairs() {
  Random random(1);
  DataSet set{"version: 1", {}, {}};
  for (std::size_t i = 0; i < 120; ++i) set.workloads.push_back({"made", writer(random.uniform())});
  for (std::size_t i = 0; i < set.workloads.size(); i += 2) {
    set.runs.push_back({{i, {}}, {i + 1, {}}});
    for (DataSet::Member& member : set.runs.back()) {
      const double other = set.workloads[member.workload ^ 1].profile.offered;
      member.performance.values.fill(100 * (1 + other));
      member.performance[{Direction::all, Metric::bandwidth}] = other > 0.5 ? 50 : 100;
    }
  }
  return set;
}

TEST(InterferenceModel, LearnsAKnownLawThroughItsFilesAndRefusesDamagedOnes) {
  test::Scratch scratch;
  pairs().save(scratch.path());
  const DataSet set = DataSet::load(scratch.path());
  Model::fit(set.drive, set.points()).save(scratch / "model");
  const Model model = Model::load(scratch / "model");

  Neighbours neighbour;
  neighbour.add(writer(0.7));
  for (const Method method : {Method::gray_box, Method::weighted_mean}) {
    EXPECT_NEAR(*model.predict(method, {Direction::all, Metric::p99}, writer(0.2), neighbour), 170,
                12);
    EXPECT_NEAR(*model.predict(method, {Direction::all, Metric::bandwidth}, writer(0.2), neighbour),
                50, 8);
  }
  // The worst case of a load of 0.9 is a neighbour that has nearly all of it.
  EXPECT_NEAR(*model.predict(Method::quota, {Direction::all, Metric::mean}, writer(0.2), neighbour),
              180, 10);
  EXPECT_EQ(model.predict(Method::gray_box, {Direction::read, Metric::mean}, writer(0.2), {}), 100);
  EXPECT_EQ(model.gray_box.at(0).forest().trees(), 100);

  const std::string bytes = read_file(scratch / "model");
  const auto error_of = [&](const std::string& damaged) {
    return test::input_error([&] { Model::load(scratch.write("damaged", damaged)); });
  };
  EXPECT_THAT(error_of(bytes.substr(0, bytes.size() / 2)), HasSubstr("not a usable"));
  std::string newer = bytes;
  newer.replace(newer.find(R"("ssdvp.version":"1")"), 19, R"("ssdvp.version":"2")");
  EXPECT_THAT(error_of(newer), HasSubstr("its version is '2'"));
  EXPECT_THAT(test::input_error([&] { DataSet::load(scratch.write("set", "{}")); }),
              HasSubstr("not a data set"));
}

TEST(FlatForest, SumsItsTreesAndRefusesWhatIsNoForest) {
  using Inputs = std::vector<std::int8_t>;
  const std::vector<float> values{5, 2, 10, 20, 30, 1};
  // if (x0 < 5) { x1 < 2 ? 10 : 20 } else 30, and then a tree that is one leaf.
  const learn::FlatForest forest(Inputs{0, 1, -1, -1, -1, -1}, values, 2);
  EXPECT_EQ(forest.predict(std::vector<float>{4, 1}), 11);
  EXPECT_EQ(forest.predict(std::vector<float>{4, 2}), 21);
  EXPECT_EQ(forest.predict(std::vector<float>{5, 1}), 31);

  const auto error_of = [&](const Inputs& inputs) {
    return test::input_error([&] { (void)learn::FlatForest(inputs, values, 2); });
  };
  EXPECT_THAT(error_of({0, 1, -1, -1, -1, 0}), HasSubstr("cut short"));
  EXPECT_THAT(error_of({0, 2, -1, -1, -1, -1}), HasSubstr("unknown input"));
  EXPECT_THAT(error_of({-1}), HasSubstr("different lengths"));
}

}  // namespace
}  // namespace ssdvp::interference
