"""Mean latency on ten real traces, and saturated reads, beside MQSim's."""

import statistics
from collections.abc import Callable
from pathlib import Path
from xml.etree.ElementTree import Element

import mqsim_inputs
from harness import BARE, Comparison, Json, Lab, job, print_heading, print_row, verdict

# Latencies are in microseconds. All are from MQSim at commit 7ec40e3; --mqsim measures them afresh.
RECORDED = {"msr_web_0": 436, "cloudphysics": 796, "webserver": 752, "mssql": 774,
            "phone_game_b": 254, "phone_video": 315, "systor_vdi": 410, "tencent_b": 5335,
            "financial": 429, "websearch": 104}
RECORDED_IOPS = 231_151

# MQSim's dies of one chip never overlap, so each die is a chip of its own.
DRIVE: Json = {"device.flash": {"chips": 8, "dies": 1, "planes": 1, "blocks": 4096}}
THEIR_DRIVE = mqsim_inputs.changed(mqsim_inputs.DRIVE, {
    "Ideal_Mapping_Table": "true", "Chip_No_Per_Channel": 8, "Die_No_Per_Chip": 1,
    "Plane_No_Per_Die": 1, "Block_No_Per_Plane": 4096})
THEIR_FLOW = mqsim_inputs.changed(mqsim_inputs.WHOLE_DRIVE, {
    "Device_Level_Data_Caching_Mode": "TURNED_OFF", "Chip_IDs": "0,1,2,3,4,5,6,7", "Die_IDs": "0",
    "Plane_IDs": "0"})

WHOLE_READS: Json = {"device.host.stream_reads": False}
DATA_FIRST: Json = {"device.flash.arbitration": "data-first"}


def find_traces(folder: Path) -> dict[str, Path] | None:
    found = {name: min(folder.glob(f"**/{name}.csv.gz"), default=None) for name in RECORDED}
    present = {name: path for name, path in found.items() if path}
    return present if len(present) == len(RECORDED) else None


def their_latency_us(lab: Lab, flow: Element) -> float:
    assert lab.mqsim
    lab.execute(mqsim_inputs.command(lab.mqsim, lab.folder, "case", [flow], THEIR_DRIVE))
    return mqsim_inputs.total(lab.folder, "case", "Device_Response_Time")


def compare(lab: Lab, case: str, theirs: float, tenants: Json,
            result: Callable[[Json], float]) -> list[Comparison]:
    """Prints a row, with the model as it is and then under one and both of MQSim's rules."""
    plain, whole, both = (
        Comparison(case, theirs, result(lab.run(BARE | tenants, DRIVE | rules)["total"]))
        for rules in ({}, WHOLE_READS, WHOLE_READS | DATA_FIRST))
    print_row(plain.cells() + [f"{whole.error:+.1%}", f"{both.error:+.1%}"])
    return [plain, whole, both]


def mean_latency(lab: Lab, name: str, trace: Path) -> list[Comparison]:
    theirs: float = RECORDED[name]
    if lab.mqsim:
        flow = mqsim_inputs.trace_flow(trace, lab.folder, THEIR_FLOW, align=8192)
        theirs = their_latency_us(lab, flow)
    tenants = {"tenants": [{"trace": {"path": str(trace), "align": "8KiB", "spread": False}}]}
    return compare(lab, f"{name} (µs)", theirs, tenants, lambda total: total["latency_us"]["mean"])


def saturated_reads(lab: Lab) -> list[Comparison]:
    requests, depth = 100_000, 512
    theirs: float = RECORDED_IOPS
    if lab.mqsim:
        # By Little's law: for a run that ends on a count, MQSim reports infinite IOPS.
        flow = mqsim_inputs.flood_flow(1, requests, THEIR_FLOW, 100, depth)
        theirs = depth * 1e6 / their_latency_us(lab, flow)
    return compare(lab, "Random reads a second", theirs, job("randread", "8KiB", depth, requests),
                   lambda total: total["iops"])


def agreement(lab: Lab) -> bool | None:
    traces = find_traces(lab.traces)
    if traces is None:
        print(f"Skipped: {lab.traces} lacks some of the ten traces; set SSDVP_TRACES.")
        return None
    print_heading("Case", "MQSim", "ssdvp", "Error", "With whole reads", "And data first")
    latencies = [mean_latency(lab, name, trace) for name, trace in traces.items()]
    everything = [*latencies, saturated_reads(lab)]
    print()
    return all([
        verdict("Median error in latency",
                statistics.median(abs(plain.error) for plain, _, _ in latencies), 0.05),
        verdict("Largest error under MQSim's two rules",
                max(abs(both.error) for _, _, both in everything), 0.10)])
