// The gray-box features of a workload (Jaliminche et al., SoCC '23, table 9) and their aggregation.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "ssdvp/models/base/units.h"

namespace ssdvp::interference {

struct Request {
  Time arrival;
  Time latency;
  std::uint64_t offset;
  std::uint64_t bytes;
  bool write;
};

// The requests of one direction and one kind of size. Rates are a second, and sizes in bytes.
struct Traffic {
  double mean_size = 0;
  double rate = 0;
  double rate_deviation = 0;
  double bandwidth = 0;
  double bandwidth_deviation = 0;
  double unaligned_offsets = 0;  // their share

  // Equations 3 to 6. The paper's equation 3 divides by the sum of the sizes; a mean needs rates.
  Traffic& operator+=(const Traffic& other);
};

struct Flow {
  Traffic aligned;  // a whole number of pages
  Traffic unaligned;
  double randomness = 0;  // the share that do not start where the one before ended

  [[nodiscard]] Traffic all() const { return Traffic(aligned) += unaligned; }
  Flow& operator+=(const Flow& other);
};

struct Features {
  Flow reads;
  Flow writes;
  double depth = 0;  // requests in flight as one arrives, itself included, on average

  [[nodiscard]] double rate() const { return reads.all().rate + writes.all().rate; }
  // Makes these the features of both workloads together.
  Features& operator+=(const Features& other);
};

// Deviations are over bins of this length.
inline constexpr Time feature_bin = 100ms;

// `requests` arrive in order, from time zero up to `span`.
Features extract_features(std::span<const Request> requests, Time span, std::uint32_t page_bytes);

// The mean of two values by their weights; zero if neither has any.
double weighted_mean(double a, double weight_a, double b, double weight_b);

}  // namespace ssdvp::interference
