// What some allocators need before a mix can run: labels of its workloads, or models of their own.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "ssdvp/platforms/firmware/labels.h"
#include "ssdvp/tools/experiment/study.h"

namespace ssdvp::techniques::icache {

// Each tenant of the mixes, alone on the scenario's drive for the scenario's duration.
Labels label_tenants(const experiment::StudyContext& context, std::span<const corpus::Mix> mixes,
                     const Document& scenario);

// The training traces and generated workloads, on the scenario's drive.
Labels label_training_set(const experiment::StudyContext& context, corpus::Corpus corpus,
                          const Document& scenario);

// Fine-tunes the shipped iCache model on a whole training set.
void retrain(const Labels& training, const std::filesystem::path& file);

struct TenantModels {
  std::map<std::string, std::filesystem::path> files;  // by tenant
  std::string markdown;                                // their errors on the rest of each trace
};

// Fine-tunes the shipped iCache model on the start of each recording that outlasts it.
TenantModels fine_tune(const Labels& labels, Time until, const std::filesystem::path& folder);

}  // namespace ssdvp::techniques::icache
