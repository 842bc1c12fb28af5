#include "ssdvp/tools/training/delivery.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "ssdvp/models/nn/image.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/runner/shell.h"

namespace ssdvp::training {

std::string typed_command(const cli::Arguments& arguments) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./=").find(static_cast<char>(c)) != std::string_view::npos;
  };
  std::string command = "ssdvp train";
  for (const std::string& word : arguments.words()) {
    command +=
        ' ' +
        (!word.empty() && std::ranges::all_of(word, plain) ? word : runner::shell_quote(word));
  }
  return command;
}

Delivery::Delivery(const std::filesystem::path& folder, const std::string& name,
                   const cli::Arguments& arguments)
    : folder_(folder),
      name_(name),
      command_(typed_command(arguments)),
      card_(folder / (name + ".md")) {}

std::filesystem::path Delivery::save(Trained trained, std::string_view role) {
  nn::Model& model = trained.model;
  model.metadata[model_key::role] = role;
  std::filesystem::path file = folder_ / (name_ + ".safetensors");
  nn::save_model(folder_ / (name_ + "-float.safetensors"), model.network, model.metadata);
  nn::save_model(file, model.quantised, model.metadata);
  card_.write(
      fmt::format("# The {} model\n\n    {}\n\nNetwork: {}; {} bytes quantised.\n\n{}", name_,
                  command_, nn::describe(nn::shape_of(model.network)),
                  cli::format_figure(static_cast<double>(nn::make_image(model.quantised).size())),
                  trained.report));
  card_.commit();
  return file;
}

}  // namespace ssdvp::training
