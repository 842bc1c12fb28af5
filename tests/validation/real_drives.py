"""Calibrates to real drives' measurements, and predicts those that the fit never saw."""

import csv
import json
import statistics
from collections.abc import Callable, Iterable

from harness import Comparison, Json, Lab, figure, print_heading, print_row, verdict

Row = dict[str, str]
MAX, PRO, SN640 = "Micron 7450 MAX", "Micron 7450 PRO", "WD Ultrastar DC SN640 960GB"


def rows_of(lab: Lab, table: str, keep: Callable[[Row], bool]) -> list[Row]:
    with (lab.drives / f"{table}.csv").open(newline="") as file:
        return [row for row in csv.DictReader(file) if keep(row)]


def calibrate(lab: Lab, fit: list[list[Row]], test: list[list[Row]], *options: str) -> list[Json]:
    """Each list of rows becomes a table of its own. The drive is left in `fitted`."""
    def table(name: str, rows: list[Row]) -> str:
        with (lab.folder / name).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return name

    lab.execute([str(lab.ssdvp), "calibrate", "--out", "fitted", *options,
                 *(table(f"fit{i}.csv", rows) for i, rows in enumerate(fit)),
                 *(f"--test={table(f'test{i}.csv', rows)}" for i, rows in enumerate(test))])
    return json.loads((lab.folder / "fitted/calibration.json").read_text())["points"]


def errors(points: Iterable[Json]) -> list[float]:
    return [abs(point["error"]) for point in points]


def needs_drives(part: Callable[[Lab], bool]) -> Callable[[Lab], bool | None]:
    def run(lab: Lab) -> bool | None:
        if (lab.drives / "datasheets.csv").exists():
            return part(lab)
        print(f"Skipped: no measurements in {lab.drives}; set SSDVP_DRIVES.")
        return None
    return run


@needs_drives
def from_datasheets(lab: Lab) -> bool:
    """Reads beside paced writes, from the ratings alone."""
    print_heading("Drive", "Writes a second", "Mean, measured", "Predicted", "p99, measured",
                  "Predicted")
    fitted, means, tails = [], [], []
    for sheet in rows_of(lab, "datasheets", lambda row: True):
        beside = rows_of(lab, "ssdiq-read-under-write", lambda row: row["drive"] == sheet["drive"]
                         and row["target_write_iops"] in ("10000", "30000", "50000"))
        points = calibrate(lab, [[sheet]], [beside])
        fitted += [point for point in points if point["fitted"]]
        predicted = [point for point in points if not point["fitted"]]
        for mean, tail in zip(predicted[::2], predicted[1::2]):
            means.append(mean)
            tails.append(tail)
            print_row([sheet["drive"], f"{int(mean['label'].split()[-4]):,}",
                       *(figure(point[key]) for point in (mean, tail)
                         for key in ("measured", "simulated"))])
    print(f"\nFit to the ratings: median {statistics.median(errors(fitted)):.1%}, "
          f"largest {max(errors(fitted)):.1%}.")
    return all([verdict("Prediction of the mean, median", statistics.median(errors(means)), 0.15),
                verdict("Prediction of p99, median", statistics.median(errors(tails)), 0.30)])


def skewed_rates(lab: Lab) -> list[float]:
    """Skew has no steady state by formula, so the fitted drive gets small blocks and is overwritten
    five times. Its erase time shrinks with its blocks."""
    drive = lab.run({"platform": "fitted/drive.yaml",
                     "tenants": [{"synthetic": {"number_ios": 1}}]})["scenario"]["device"]
    shrink = 12 / drive["flash"]["pages"]
    small = {"device.flash.pages": 12, "device.flash.blocks": 256,
             "device.flash.erase": f"{5000 * shrink:.0f}us", "device.ftl.precondition": "steady"}
    return [lab.run({"platform": "fitted/drive.yaml", "duration": "16s", "warmup": "12s",
                     "tenants": [{"synthetic": {"rw": "randwrite", "iodepth": 512,
                                                "random_distribution": skew}}]},
                    small)["total"]["iops"]
            for skew in ("random", "zoned:80/20:20/80")]


@needs_drives
def fills(lab: Lab) -> bool:
    """The 7450 MAX at half and at all of its capacity. The PRO has the same flash."""
    def at_fit_fill(row: Row) -> bool:
        return int(float(row["span_gib"])) in (372, 745)

    uniform = rows_of(lab, "ssdiq-waf-measured",
                      lambda row: row["drive"] == MAX and row["pattern"] == "uniform")
    full_pro = rows_of(lab, "ssdiq-steady-write", lambda row: row["drive"] == PRO
                       and row["pattern"] == "uniform" and row["span_gib"] == "894")
    points = calibrate(lab, [[row for row in uniform if at_fit_fill(row)]],
                       [[row | {"drive": "", "capacity_gb": ""} for row in rows] for rows in
                        ([row for row in uniform if not at_fit_fill(row)], full_pro)])
    print_heading("Filled", "Figure", "Use", "Measured", "ssdvp", "Error")
    for point in points:
        cells = Comparison("", point["measured"], point["simulated"]).cells()[1:]
        print_row([point["label"].split(" over ")[1], point["quantity"],
                   "fitted" if point["fitted"] else "predicted", *cells])
    plain, skewed = skewed_rates(lab)
    print(f"\n80% of writes in 20% of the space: {skewed / plain - 1:+.1%}; measured -11.3%.")
    worst = max(errors(point for point in points if not point["fitted"]))
    return verdict("Prediction, largest", worst, 0.10) and skewed < plain


@needs_drives
def grids(lab: Lab) -> bool:
    """The SN640's fio grids, and then its reads beside a sequential writer."""
    grid = rows_of(lab, "wd-sn640-960gb", lambda row: row["ioengine"] == "spdk")
    beside = rows_of(lab, "wd-read-under-write", lambda row: row["drive"] == SN640
                     and row["series"] == "rate_inteference" and row["write_rw"] == "write")
    points = calibrate(lab, [grid], [beside], "--fit", "12")
    groups = {"Grid, fitted": [], "Grid, predicted": [], "Mean reads beside the writer": [],
              "Their p99": []}
    for point in points:
        tail = point["quantity"] == "read_p99_us"
        index = 2 + tail if " beside " in point["label"] else 0 if point["fitted"] else 1
        list(groups.values())[index].append(point)
    print_heading("Figures", "Count", "Median error", "Largest")
    for name, group in groups.items():
        print_row([name, str(len(group)), f"{statistics.median(errors(group)):.1%}",
                   f"{max(errors(group)):.1%}"])
    print()
    return all([verdict("Prediction of the grid, median",
                        statistics.median(errors(groups["Grid, predicted"])), 0.10),
                verdict("Prediction of reads beside the writer, median",
                        statistics.median(errors(groups["Mean reads beside the writer"])), 0.20)])
