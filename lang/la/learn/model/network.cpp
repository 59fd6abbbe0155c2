#include "lang/la/learn/model/network.hpp"

#include <fmt/core.h>

namespace proplet::learning {
namespace {

constexpr std::size_t widest_vector = 1024;

Shape read_shape(const ModelFile& file) {
  constexpr std::size_t most_layers = 8;

  const Shape shape = *file.array<Shape>("shape", 1);
  for (const std::size_t size : {shape.embedding, shape.memory, shape.link, shape.relation})
    file.require(size > 0 && size <= widest_vector && size % row_multiple == 0, "shape");
  file.require(shape.layers > 0 && shape.layers <= most_layers && shape.tags > 0 && shape.tags <= most_tags &&
                   shape.relations > 1 && shape.relations <= most_relations,
               "shape");
  return shape;
}

ByteLayer read_layer(const ModelFile& file, const std::string& name, std::size_t inputs,
                     std::size_t outputs) {
  outputs = round_up(outputs, output_multiple);
  // An offset beyond what the weights can sum to would overflow.
  const auto most = static_cast<std::int32_t>(inputs) * byte_zero * INT8_MAX;
  const auto is_possible = [&](std::int32_t offset) { return offset >= -most && offset <= most; };
  file.require(std::ranges::all_of(file.array<std::int32_t>(name + ".offsets"), is_possible),
               name + ".offsets");
  return {inputs,
          outputs,
          file.array<std::int8_t>(name + ".weights", inputs * outputs),
          file.array<std::int32_t>(name + ".offsets", outputs),
          file.array<float>(name + ".scales", outputs),
          file.array<float>(name + ".biases", outputs)};
}

/// Words that the network reads together. It is asked about those from `kept_begin` to `kept_end`.
struct Window {
  std::size_t begin;
  std::size_t size;
  std::size_t kept_begin;
  std::size_t kept_end;
};

/// The longest come first.
std::vector<Window> windows_of(const NetworkInput& input) {
  std::vector<Window> windows;
  for (std::size_t i = 0; i + 1 < input.sentence_starts.size(); ++i) {
    const std::size_t start = input.sentence_starts[i];
    const std::size_t end = input.sentence_starts[i + 1];
    const std::size_t size = std::min(end - start, window_words);
    for (std::size_t kept = start; kept < end; kept = windows.back().kept_end) {
      const std::size_t begin = kept == start ? start : std::min(kept - window_margin, end - size);
      windows.push_back({begin, size, kept, begin + size == end ? end : begin + size - window_margin});
    }
  }
  std::ranges::stable_sort(windows, std::greater(), &Window::size);
  return windows;
}

class QuantisedRows {
 public:
  void resize(std::size_t rows, std::size_t columns) {
    bytes_.resize(rows, columns);
    scales_.resize(rows);
  }
  void read_row(const Kernels& kernels, std::size_t row, const float* values) {
    scales_[row] = kernels.quantise(values, bytes_.columns(), bytes_[row]);
  }
  void read(const Kernels& kernels, Rows<const float> values, std::size_t rows, std::size_t columns) {
    resize(rows, columns);
    for (std::size_t row = 0; row < rows; ++row) read_row(kernels, row, values[row]);
  }
  [[nodiscard]] ByteProduct into(Rows<float> result, std::size_t first, std::size_t rows,
                                 bool adds = false) const {
    return {rows, bytes_.from(first), scales_.data() + first, result, adds};
  }

 private:
  Table<std::uint8_t> bytes_;
  std::vector<float> scales_;
};

}  // namespace

/// Takes groups of windows through the network. No word's result depends on the group that it is in.
class Network::Pass {
 public:
  Pass(const Network& network, const NetworkInput& input, WordScores& scores)
      : network_(network),
        kernels_(network.kernels_),
        shape_(network.shape_),
        input_(input),
        scores_(scores) {
    finished_.resize(input.words.size(), shape_.context());
  }

  void run(std::span<const Window> windows) {
    std::vector<std::size_t> lengths;
    for (const Window& window : windows) lengths.push_back(window.size);
    const Packing packing(lengths);
    context_.resize(packing.rows(), std::max<std::size_t>(shape_.embedding, shape_.context()));
    for (std::size_t i = 0; i < windows.size(); ++i) {
      for (std::size_t step = 0; step < windows[i].size; ++step)
        embed(windows[i].begin + step, context_[packing.row(step, i)]);
    }
    for (std::size_t layer = 0; layer < shape_.layers; ++layer) {
      quantised_.read(kernels_, context_.from(), packing.rows(), shape_.input_of(layer));
      for (std::size_t direction = 0; direction < 2; ++direction) run_lstm(packing, layer, direction);
    }
    for (std::size_t i = 0; i < windows.size(); ++i) {
      for (std::size_t word = windows[i].kept_begin; word < windows[i].kept_end; ++word)
        finished_.read_row(kernels_, word, context_[packing.row(word - windows[i].begin, i)]);
    }
  }

  /// After all windows have been run.
  void finish() {
    constexpr std::size_t words_at_once = 96;
    for (std::size_t first = 0; first < input_.words.size(); first += words_at_once)
      score_words(first, std::min(words_at_once, input_.words.size() - first));
  }

 private:
  void embed(std::size_t word, float* sums) const {
    const auto [form, spacing] = input_.words[word];
    std::copy_n(&input_.forms[std::size_t{form} * shape_.embedding], shape_.embedding, sums);
    network_.add_feature(WordKeys::of(spacing), sums);
  }

  void run_lstm(const Packing& packing, std::size_t layer, std::size_t direction) {
    const Direction& weights = network_.layers_[layer][direction];
    results_.resize(packing.width(0), shape_.gates());
    memories_.clear(packing.width(0), shape_.memory);
    outputs_.resize(packing.width(0), shape_.memory);
    for (std::size_t turn = 0; turn < packing.steps(); ++turn) {
      const std::size_t step = packing.step_in(turn, direction);
      const std::size_t continued = packing.continued(turn, direction);
      kernels_.multiply_bytes(weights.input,
                              quantised_.into(results_.from(), packing.row(step), packing.width(step)));
      recent_.read(kernels_, outputs_.from(), continued, shape_.memory);
      kernels_.multiply_bytes(weights.memory, recent_.into(results_.from(), 0, continued, true));
      for (std::size_t i = 0; i < packing.width(step); ++i) {
        kernels_.step_cell(results_[i], shape_.memory, memories_[i], outputs_[i]);
        float* context = context_[packing.row(step, i)] + direction * shape_.memory;
        if (layer == 0) {
          std::copy_n(outputs_[i], shape_.memory, context);
        } else {
          kernels_.add(context, outputs_[i], shape_.memory);
        }
      }
    }
  }

  void score_words(std::size_t first, std::size_t words) {
    results_.resize(words, network_.tags_.outputs);
    kernels_.multiply_bytes(network_.tags_, finished_.into(results_.from(), first, words));
    kernels_.multiply_bytes(network_.projection_,
                            finished_.into(scores_.projections.from(first), first, words));
    for (std::size_t i = 0; i < words; ++i) {
      const float* tags = results_[i];
      const float* best =
          std::find(tags, tags + shape_.tags - 1, kernels_.largest(tags, network_.tags_.outputs));
      scores_.tags[first + i] = static_cast<std::uint32_t>(best - tags);
      kernels_.rectify(scores_.projections[first + i], shape_.dependent_at());
    }
    recent_.read(kernels_, scores_.projections.from(first), words, shape_.link);
    kernels_.multiply_bytes(network_.query_, recent_.into(scores_.queries.from(first), 0, words));
  }

  const Network& network_;
  const Kernels& kernels_;
  const Shape& shape_;
  const NetworkInput& input_;
  WordScores& scores_;
  Matrix context_;
  QuantisedRows quantised_;  // the input of the current layer
  Matrix results_;
  Matrix memories_;
  Matrix outputs_;
  QuantisedRows recent_;
  QuantisedRows finished_;  // the last layer's vector for each word of the input
};

Network::Network(const ModelFile& file, const Kernels& kernels)
    : kernels_(kernels),
      shape_(read_shape(file)),
      features_(file, "features"),
      embedding_scales_(file.array<float>("embeddings.scales")),
      embeddings_(file.array<std::int8_t>("embeddings", embedding_scales_.size() * shape_.embedding)),
      distances_(file.array<float>("distances", distance_classes * shape_.relation)),
      misfits_(file.array<std::int8_t>("misfits", shape_.tags * shape_.misfit_row())),
      layers_(shape_.layers),
      tags_(read_layer(file, "tags", shape_.context(), shape_.tags)),
      projection_(read_layer(file, "projection", shape_.context(), shape_.projection())),
      query_(read_layer(file, "query", shape_.link, shape_.query())),
      relations_(read_layer(file, "relations", shape_.relation, shape_.relations)) {
  for (std::size_t layer = 0; layer < shape_.layers; ++layer) {
    for (std::size_t direction = 0; direction < 2; ++direction) {
      const std::string name = fmt::format("lstm.{}.{}", layer, direction);
      layers_[layer][direction] = {read_layer(file, name + ".input", shape_.input_of(layer), shape_.gates()),
                                   read_layer(file, name + ".memory", shape_.memory, shape_.gates())};
    }
  }
}

std::uint32_t Network::add_form(const WordKeys& keys, NetworkInput& input) const {
  const std::size_t start = input.forms.size();
  input.forms.resize(start + shape_.embedding);
  for (const Key key : keys.others) features_.prefetch(key);
  add_feature(keys.form, &input.forms[start]);
  for (const Key key : keys.others) add_feature(key, &input.forms[start]);
  return static_cast<std::uint32_t>(start / shape_.embedding);
}

void Network::add_feature(Key key, float* sums) const {
  const std::size_t row = features_.find(key).value_or(embedding_scales_.size());
  if (row < embedding_scales_.size())
    kernels_.add_bytes(sums, embeddings_ + row * shape_.embedding, embedding_scales_[row], shape_.embedding);
}

void Network::score(const NetworkInput& input, WordScores& scores, const CancelToken& cancel) const {
  scores.tags.resize(input.words.size());
  scores.projections.resize(input.words.size(), projection_.outputs);
  scores.queries.resize(input.words.size(), query_.outputs);
  const std::vector<Window> windows = windows_of(input);
  Pass pass(*this, input, scores);
  for (std::size_t begin = 0, end = 0; begin < windows.size(); begin = end) {
    cancel.throw_if_cancelled();
    for (std::size_t rows = 0; end < windows.size() && rows < 2 * rows_at_once; ++end)
      rows += windows[end].size;
    pass.run(std::span(windows).subspan(begin, end - begin));
  }
  pass.finish();
}

void Network::score_links(const WordScores& scores, std::size_t word, std::size_t first_head,
                          std::size_t count, float* result) const {
  const float* query = scores.queries[word];
  const float* by_distance = query + shape_.link;
  kernels_.dots(query, scores.projections.from(first_head, shape_.key_at()), count, shape_.link, result);
  for (std::size_t i = 0; i < count; ++i) result[i] += by_distance[distance_class(word, first_head + i)];
  if (word >= first_head && word - first_head < count) result[word - first_head] = by_distance[0];
}

float Network::score_relations(const WordScores& scores, std::size_t word, std::size_t head,
                               std::vector<float>& result) const {
  std::array<float, widest_vector> sums;
  std::array<std::uint8_t, widest_vector> bytes;
  const std::size_t size = shape_.relation;
  std::copy_n(distances_ + distance_class(word, head) * size, size, sums.data());
  kernels_.add(sums.data(), scores.projections[word] + shape_.dependent_at(), size);
  kernels_.add(sums.data(), scores.projections[head] + shape_.head_at(), size);
  kernels_.rectify(sums.data(), size);
  const float scale = kernels_.quantise(sums.data(), size, bytes.data());
  result.resize(relations_.outputs);
  kernels_.multiply_bytes(relations_, {1, {bytes.data(), 0}, &scale, {result.data(), 0}});
  constexpr float cost_of_misfit = 10;
  kernels_.add_bytes(result.data(), misfits_ + scores.tags[word] * shape_.misfit_row(), -cost_of_misfit,
                     shape_.misfit_row());
  result.front() = std::numeric_limits<float>::lowest();
  return kernels_.largest(result.data(), result.size());
}

}  // namespace proplet::learning
