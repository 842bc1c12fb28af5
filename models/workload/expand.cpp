// Tenant entries that stand for several tenants.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "ssdvp/models/workload/fio/fio_source.h"
#include "ssdvp/models/workload/spec.h"
#include "ssdvp/models/workload/trace/replay.h"

namespace ssdvp::workload {
namespace {

void put_text(Document& map, std::string_view key, const std::string& text) {
  Document value = Document::scalar(text, true);
  value.origin = map.origin;
  map.put(key, std::move(value));
}

// `trace: web.csv` is short for `trace: {path: web.csv}`.
void spell_out_path(Document& tenant, std::string_view key) {
  Document* source = tenant.find(key);
  if (source == nullptr || source->kind == Document::Kind::map ||
      source->kind == Document::Kind::null)
    return;
  Document map = Document::of_kind(Document::Kind::map);
  map.origin = source->origin;
  map.put("path", *source);
  tenant.put(key, std::move(map));
}

// A copy of `tenant` for one of its parts, whose name goes after the tenant's own.
Document part_of(const Document& tenant, std::string part) {
  std::replace_if(
      part.begin(), part.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; },
      '_');
  const Document* name = tenant.find("name");
  Document copy = tenant;
  put_text(copy, "name", name != nullptr ? fmt::format("{}-{}", name->text, part) : part);
  return copy;
}

std::vector<Document> tenant_a_device(const Document& tenant) {
  Document whole = tenant;
  put_text(whole["trace"], "device", "merge");
  const Survey survey(TraceInput::read(Settings(whole).section("trace")));
  std::vector<Document> tenants;
  for (const Device& device : sorted_by_name(survey.devices)) {
    Document& trace = tenants.emplace_back(part_of(tenant, device.name))["trace"];
    put_text(trace, "device", device.name);
    if (trace.find("clock") == nullptr) put_text(trace, "clock", "file");
  }
  return tenants;
}

// Adds the names of some of `tenants` to the list under `key`.
void add_names(Document& tenant, std::string_view key, const std::vector<std::size_t>& places,
               const std::vector<Document>& tenants) {
  if (places.empty()) return;
  Document names = Document::of_kind(Document::Kind::list);
  names.origin = tenant.origin;
  if (const Document* given = tenant.find(key)) {
    names.children = given->kind == Document::Kind::scalar ? std::vector{*given} : given->children;
  }
  for (const std::size_t place : places) {
    names.children.push_back(Document::scalar(tenants[place].find("name")->text, true));
  }
  tenant.put(key, std::move(names));
}

std::vector<Document> tenant_a_worker(const Document& tenant) {
  const FioPlan plan = FioPlan::read(Settings(tenant).section("fio"));
  std::vector<Document> tenants;
  for (const FioPlan::Worker& worker : plan.workers) {
    const bool keeps_name = plan.workers.size() == 1 && tenant.find("name") != nullptr;
    Document& fio = tenants.emplace_back(keeps_name ? tenant : part_of(tenant, worker.name))["fio"];
    put_text(fio, "worker", worker.name);
    // What came from the environment is written down, so that the scenario can be run again.
    for (const auto& [name, value] : plan.variables) put_text(fio["variables"], name, value);
  }
  for (std::size_t i = 0; i < tenants.size(); ++i) {
    const FioPlan::Worker& worker = plan.workers[i];
    if (worker.file_owner && tenant.find("namespace") == nullptr) {
      Document& owner = tenants[*worker.file_owner];
      const std::string name = owner["name"].text;
      put_text(owner, "namespace", name);
      put_text(tenants[i], "namespace", name);
    }
    add_names(tenants[i], "after", worker.after, tenants);
    add_names(tenants[i], "stops", worker.stops, tenants);
    if (worker.flow != 0) tenants[i].put("flow", Document::scalar(std::to_string(worker.flow)));
  }
  return tenants;
}

std::vector<Document> expand(Document tenant) {
  if (tenant.kind != Document::Kind::map) return {tenant};
  spell_out_path(tenant, "trace");
  spell_out_path(tenant, "fio");
  const Document* trace = tenant.find("trace");
  const Document* device = trace != nullptr ? trace->find("device") : nullptr;
  if (device != nullptr && device->text == "each") return tenant_a_device(tenant);
  const Document* fio = tenant.find("fio");
  if (fio != nullptr && fio->kind == Document::Kind::map && fio->find("worker") == nullptr) {
    return tenant_a_worker(tenant);
  }
  return {tenant};
}

}  // namespace

void expand_tenants(Document& scenario) {
  Document* tenants = scenario.find("tenants");
  if (tenants == nullptr || tenants->kind != Document::Kind::list) return;
  std::vector<Document> expanded;
  for (const Document& tenant : tenants->children) {
    for (Document& part : expand(tenant)) expanded.push_back(std::move(part));
  }
  tenants->children = std::move(expanded);
}

void forget_absent_tenants(std::vector<Document>& tenants) {
  const auto absent = [&](const Document& name) {
    return std::ranges::none_of(tenants, [&](const Document& tenant) {
      const Document* own = tenant.find("name");
      return own != nullptr && own->text == name.text;
    });
  };
  for (Document& tenant : tenants) {
    for (const std::string_view key : {"after", "stops"}) {
      Document* names = tenant.find(key);
      if (names == nullptr) continue;
      std::erase_if(names->children, absent);
      if (names->kind == Document::Kind::scalar ? absent(*names) : names->children.empty()) {
        tenant.erase(key);
      }
    }
  }
}

}  // namespace ssdvp::workload
