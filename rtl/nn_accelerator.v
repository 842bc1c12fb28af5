// A programmable engine for stacked LSTM and dense layers, specified in docs/model/accelerator.md.
//
//   registers ── sequencer ── descriptor
//                 │       └── reader, writer ── memory
//              datapath
`default_nettype none

module nn_accelerator #(
    parameter integer LANES = 128  // 32, 64, 128 or 256
) (
    input  wire clk_i,
    input  wire rst_ni,  // synchronous
    output wire irq_o,
    output wire busy_o,  // while low, only register accesses need the clock

    // AXI4-Lite subordinate: the registers.
    input  wire        reg_awvalid_i,
    output wire        reg_awready_o,
    input  wire [11:0] reg_awaddr_i,
    input  wire        reg_wvalid_i,
    output wire        reg_wready_o,
    input  wire [31:0] reg_wdata_i,
    input  wire [ 3:0] reg_wstrb_i,
    output wire        reg_bvalid_o,
    input  wire        reg_bready_i,
    output wire [ 1:0] reg_bresp_o,
    input  wire        reg_arvalid_i,
    output wire        reg_arready_o,
    input  wire [11:0] reg_araddr_i,
    output wire        reg_rvalid_o,
    input  wire        reg_rready_i,
    output wire [31:0] reg_rdata_o,
    output wire [ 1:0] reg_rresp_o,

    // AXI4 manager: memory. It has one ID, so responses come in order, and it counts beats, so it
    // needs no RLAST.
    output wire         mem_awvalid_o,
    input  wire         mem_awready_i,
    output wire [ 31:0] mem_awaddr_o,
    output wire [  7:0] mem_awlen_o,
    output wire [  2:0] mem_awsize_o,
    output wire [  1:0] mem_awburst_o,
    output wire [  2:0] mem_awprot_o,
    output wire         mem_wvalid_o,
    input  wire         mem_wready_i,
    output wire [127:0] mem_wdata_o,
    output wire [ 15:0] mem_wstrb_o,
    output wire         mem_wlast_o,
    input  wire         mem_bvalid_i,
    output wire         mem_bready_o,
    input  wire [  1:0] mem_bresp_i,
    output wire         mem_arvalid_o,
    input  wire         mem_arready_i,
    output wire [ 31:0] mem_araddr_o,
    output wire [  7:0] mem_arlen_o,
    output wire [  2:0] mem_arsize_o,
    output wire [  1:0] mem_arburst_o,
    output wire [  2:0] mem_arprot_o,
    input  wire         mem_rvalid_i,
    output wire         mem_rready_o,
    input  wire [127:0] mem_rdata_i,
    input  wire [  1:0] mem_rresp_i,

    // Every result as it is produced, for verification. Gates and cell are an LSTM's only.
    output wire        trace_valid_o,
    output wire [ 2:0] trace_layer_o,
    output wire [ 7:0] trace_unit_o,
    output wire [63:0] trace_gates_o,
    output wire [23:0] trace_cell_o,
    output wire [15:0] trace_value_o
);
  `include "nn_defs.vh"

  // The weight memory is 128 KiB, but never less than two tiles of the widest layer.
  localparam integer COLUMN_BITS = LANES > 128 ? 10 : 17 - $clog2(LANES);

  assign {mem_awsize_o, mem_awburst_o, mem_awprot_o} = {AXI_SIZE_16, AXI_INCR, AXI_NON_SECURE_DATA};
  assign {mem_arsize_o, mem_arburst_o, mem_arprot_o} = {AXI_SIZE_16, AXI_INCR, AXI_NON_SECURE_DATA};
  assign mem_wstrb_o = 16'hffff;

  // The job.
  wire start, load_state, store_state, every_step, reuse, finish;
  wire [31:4] model_address, input_address, output_address, state_address;
  wire [15:0] steps;
  wire [ 2:0] error;
  wire [ 8:0] macs;

  // The network, and the layer in hand.
  wire scan, resident, last_layer, lstm;
  wire [2:0] descriptor_error, last_body_layer, layer;
  wire [10:0] quads;
  wire [ 1:0] activation;
  wire [8:0] inputs, outputs;
  wire [9:0] columns;

  // The transfer in progress.
  wire read_header, read_scales, read_state, read_inputs, read_weights, write_outputs, write_state;
  wire read_done, read_error, write_done, write_error;
  wire beat, beat_ready, input_half, store_valid, store_ready;
  wire [31:4] address;
  wire [13:0] beats;
  wire [ 9:0] beat_index;

  // The next tile.
  wire tile_valid, tile_ready, parity, zero_state, datapath_idle;
  wire [7:0] first_unit;
  wire [8:0] units;
  wire [9:0] first_quad, first_input;
  wire [COLUMN_BITS-1:0] first_column;

  nn_registers #(.LANES(LANES)) u_registers (
      .clk_i        (clk_i),
      .rst_ni       (rst_ni),
      .awvalid_i    (reg_awvalid_i),
      .awready_o    (reg_awready_o),
      .awaddr_i     (reg_awaddr_i),
      .wvalid_i     (reg_wvalid_i),
      .wready_o     (reg_wready_o),
      .wdata_i      (reg_wdata_i),
      .wstrb_i      (reg_wstrb_i),
      .bvalid_o     (reg_bvalid_o),
      .bready_i     (reg_bready_i),
      .bresp_o      (reg_bresp_o),
      .arvalid_i    (reg_arvalid_i),
      .arready_o    (reg_arready_o),
      .araddr_i     (reg_araddr_i),
      .rvalid_o     (reg_rvalid_o),
      .rready_i     (reg_rready_i),
      .rdata_o      (reg_rdata_o),
      .rresp_o      (reg_rresp_o),
      .irq_o        (irq_o),
      .start_o      (start),
      .load_state_o (load_state),
      .store_state_o(store_state),
      .every_step_o (every_step),
      .reuse_o      (reuse),
      .model_o      (model_address),
      .input_o      (input_address),
      .output_o     (output_address),
      .state_o      (state_address),
      .steps_o      (steps),
      .busy_i       (busy_o),
      .finish_i     (finish),
      .error_i      (error),
      .macs_i       (macs)
  );

  nn_descriptor #(.LANES(LANES), .COLUMN_BITS(COLUMN_BITS)) u_descriptor (
      .clk_i            (clk_i),
      .load_i           (read_header && beat),
      .load_index_i     (beat_index[1:0]),
      .load_data_i      (mem_rdata_i),
      .layer_i          (layer),
      .last_layer_o     (last_layer),
      .lstm_o           (lstm),
      .activation_o     (activation),
      .inputs_o         (inputs),
      .outputs_o        (outputs),
      .columns_o        (columns),
      .scan_i           (scan),
      .error_o          (descriptor_error),
      .quads_o          (quads),
      .last_body_layer_o(last_body_layer),
      .resident_o       (resident)
  );

  nn_sequencer #(.LANES(LANES), .COLUMN_BITS(COLUMN_BITS)) u_sequencer (
      .clk_i             (clk_i),
      .rst_ni            (rst_ni),
      .start_i           (start),
      .load_state_i      (load_state),
      .store_state_i     (store_state),
      .every_step_i      (every_step),
      .reuse_i           (reuse),
      .model_i           (model_address),
      .input_i           (input_address),
      .output_i          (output_address),
      .state_i           (state_address),
      .steps_i           (steps),
      .busy_o            (busy_o),
      .finish_o          (finish),
      .error_o           (error),
      .layer_o           (layer),
      .last_layer_i      (last_layer),
      .lstm_i            (lstm),
      .inputs_i          (inputs),
      .outputs_i         (outputs),
      .columns_i         (columns),
      .scan_o            (scan),
      .descriptor_error_i(descriptor_error),
      .quads_i           (quads),
      .last_body_layer_i (last_body_layer),
      .resident_i        (resident),
      .read_header_o     (read_header),
      .read_scales_o     (read_scales),
      .read_state_o      (read_state),
      .read_inputs_o     (read_inputs),
      .read_weights_o    (read_weights),
      .write_outputs_o   (write_outputs),
      .write_state_o     (write_state),
      .address_o         (address),
      .beats_o           (beats),
      .input_half_o      (input_half),
      .done_i            (read_done || write_done),
      .failed_i          (read_done && read_error || write_done && write_error),
      .tile_valid_o      (tile_valid),
      .tile_ready_i      (tile_ready),
      .parity_o          (parity),
      .zero_state_o      (zero_state),
      .first_unit_o      (first_unit),
      .units_o           (units),
      .first_quad_o      (first_quad),
      .first_input_o     (first_input),
      .first_column_o    (first_column),
      .datapath_idle_i   (datapath_idle)
  );

  nn_reader u_reader (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .request_i(read_header || read_scales || read_state || read_inputs || read_weights),
      .address_i(address),
      .beats_i  (beats),
      .done_o   (read_done),
      .error_o  (read_error),
      .beat_o   (beat),
      .ready_i  (beat_ready),
      .index_o  (beat_index),
      .arvalid_o(mem_arvalid_o),
      .arready_i(mem_arready_i),
      .araddr_o (mem_araddr_o),
      .arlen_o  (mem_arlen_o),
      .rvalid_i (mem_rvalid_i),
      .rready_o (mem_rready_o),
      .rresp_i  (mem_rresp_i)
  );

  nn_writer u_writer (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .request_i(write_outputs || write_state),
      .address_i(address),
      .beats_i  (beats),
      .done_o   (write_done),
      .error_o  (write_error),
      .valid_i  (store_valid),
      .ready_o  (store_ready),
      .awvalid_o(mem_awvalid_o),
      .awready_i(mem_awready_i),
      .awaddr_o (mem_awaddr_o),
      .awlen_o  (mem_awlen_o),
      .wvalid_o (mem_wvalid_o),
      .wready_i (mem_wready_i),
      .wlast_o  (mem_wlast_o),
      .bvalid_i (mem_bvalid_i),
      .bready_o (mem_bready_o),
      .bresp_i  (mem_bresp_i)
  );

  nn_datapath #(.LANES(LANES), .COLUMN_BITS(COLUMN_BITS)) u_datapath (
      .clk_i         (clk_i),
      .rst_ni        (rst_ni),
      .read_scales_i (read_scales),
      .read_state_i  (read_state),
      .read_inputs_i (read_inputs),
      .read_weights_i(read_weights),
      .input_half_i  (input_half),
      .beat_valid_i  (mem_rvalid_i),
      .beat_ready_o  (beat_ready),
      .beat_i        (beat),
      .beat_index_i  (beat_index),
      .beat_data_i   (mem_rdata_i),
      .storing_i     ((write_outputs || write_state) && !write_done),
      .store_state_i (write_state),
      .store_valid_o (store_valid),
      .store_ready_i (store_ready),
      .store_data_o  (mem_wdata_o),
      .tile_valid_i  (tile_valid),
      .tile_ready_o  (tile_ready),
      .layer_i       (layer),
      .parity_i      (parity),
      .lstm_i        (lstm),
      .activation_i  (activation),
      .zero_state_i  (zero_state),
      .inputs_i      (inputs),
      .outputs_i     (outputs),
      .columns_i     (columns),
      .first_unit_i  (first_unit),
      .units_i       (units),
      .first_quad_i  (first_quad),
      .first_input_i (first_input),
      .first_column_i(first_column),
      .idle_o        (datapath_idle),
      .macs_o        (macs),
      .result_o      (trace_valid_o),
      .result_layer_o(trace_layer_o),
      .result_unit_o (trace_unit_o),
      .result_gates_o(trace_gates_o),
      .result_cell_o (trace_cell_o),
      .result_value_o(trace_value_o)
  );
endmodule

`default_nettype wire
