"""Each logger's format, on a file that its own library wrote."""

import io
import sys
from pathlib import Path

import nptdms
import numpy as np
import pytest
import pyuff
import rpc3
from scipy.io import savemat

import hipet86
from hipet86.core.errors import InputError
from hipet86.core.host import Limits, MemoryHost, using
from hipet86.measured.table import Source, preview, read_columns

STRAIN, FORCE = (np.random.default_rng(0).normal(size=(2, 300)) * 100).astype("f4").astype(float)
CHANNELS, STEP = [("Strain", "ue", STRAIN), ("Force", "kN", FORCE)], 0.002


def tdms(path, channels=CHANNELS, **about):
    with nptdms.TdmsWriter(path) as writer:
        for part in (slice(100), slice(100, None)):
            writer.write_segment(
                [
                    nptdms.ChannelObject(
                        "Rig", name, data[part], {"unit_string": unit, "wf_increment": STEP} | about
                    )
                    for name, unit, data in channels
                ]
            )


def uff(path, binary=1, function=1):
    for name, unit, data in CHANNELS:
        record = pyuff.prepare_58(
            binary=binary, id1=name, func_type=function, rsp_node=1, rsp_dir=1, ref_node=1,
            ref_dir=1, data=data, x=STEP * np.arange(len(data)), abscissa_spacing=1,
            abscissa_spec_data_type=17, ordinate_spec_data_type=3, orddenom_spec_data_type=0,
            ordinate_axis_units_lab=unit, abscissa_axis_units_lab="s",
        )  # fmt: skip
        pyuff.UFF(str(path)).write_sets(record, mode="add")


def rpc(path, datatype=float):
    channels = [rpc3.Channel(name, unit, STEP, data) for name, unit, data in CHANNELS]
    rpc3.write(str(path.with_suffix(".rsp")), channels, datatype=datatype, pts_per_group=256)
    path.with_suffix(".rsp").rename(path)


def matlab(path, **options):
    run = {name.lower(): {name: data, "unit": unit} for name, unit, data in CHANNELS}
    savemat(path, {"run": run | {"fs": 1 / STEP}}, appendmat=False, **options)


WRITERS = {
    "TDMS": tdms,
    "UFF 58b": uff,
    "UFF 58": lambda path: uff(path, binary=0),
    "RPC-III": rpc,
    "MATLAB": matlab,
    "MATLAB packed": lambda path: matlab(path, do_compression=True),
}
every_format = pytest.mark.parametrize("form", WRITERS)


@pytest.fixture
def written(tmp_path):
    def write(writer, **options):
        writer(tmp_path / "record.dat", **options)
        return (tmp_path / "record.dat").read_bytes()

    return write


def read(data, column="Force", limits=Limits(), name="upload", **options):  # noqa: B008
    """From a host that has no disk."""
    with using(host := MemoryHost(limits)):
        host.write(Path(name), data)
        return read_columns(Source(Path(name), **options), [column])


def mat(variables, **options):
    savemat(stream := io.BytesIO(), variables, **options)
    return stream.getvalue()


@every_format
def test_values_names_units_time_and_preview(form, written, saved, capfd):
    data = written(WRITERS[form])
    capfd.readouterr()
    reading = read(data)
    assert reading.columns[0] == pytest.approx(FORCE, rel=1e-10)
    assert (reading.names, reading.units, reading.warnings) == (["Force (kN)"], ["kN"], [])
    times = reading.timer(np.array([0, 299]))
    assert (list(times.values), times.unit) == (pytest.approx([0, 299 * STEP]), "s")
    assert form.removesuffix(" packed") in reading.summary.en
    shown = preview(saved(data))
    assert (shown.names, shown.suggested) == (["Strain (ue)", "Force (kN)"], [1, 2])
    assert float(shown.rows[3][0]) == pytest.approx(STRAIN[3])
    assert capfd.readouterr() == ("", "")


@every_format
def test_a_file_cut_short_is_never_a_shorter_record(form, written):
    data = written(WRITERS[form])
    second = data.find(b"TDSm", 4)  # the one cut that leaves a sound file
    cuts = {*range(300, len(data), len(data) // 30), *range(len(data) - 24, len(data), 2)}
    refused = 0
    for cut in (cuts | {second + 3, second + 40}) - {second}:
        try:
            assert read(data[:cut]).columns[0] == pytest.approx(FORCE, rel=1e-10), cut
        except InputError:
            refused += 1
    assert refused >= 29
    with pytest.raises(InputError, match=r"cut short|should start here|does not follow"):
        read(data[: len(data) * 7 // 8], "Strain")


@pytest.mark.parametrize("form", sorted(set(WRITERS) - {"UFF 58"}))
def test_the_hosts_limit_on_rows_holds(form, written):
    with pytest.raises(InputError, match="limit is 200 rows"):
        read(written(WRITERS[form]), limits=Limits(rows=200))


def test_a_packed_matlab_file_is_limited_by_its_unpacked_size():
    with pytest.raises(InputError, match="MB"):
        read(mat({"x": np.zeros(400_000)}, do_compression=True), 1, Limits(file_bytes=10**6))


def test_what_is_left_of_a_tdms_file_is_read_only_on_request(written):
    reading = read(written(tdms)[:-80], skip_bad_rows=True)
    assert list(reading.columns[0]) == list(FORCE[:290])
    assert "cut short" in reading.warnings[0].en


def test_tdms_scales_and_time_stamps(written):
    stamps = np.datetime64("2024-05-01T12:00:00") + np.arange(300) * np.timedelta64(250, "ms")
    reading = read(written(tdms, channels=[("When", "", stamps), CHANNELS[1]]), "Rig/Force")
    assert reading.timer(np.array([0, 8])).values == pytest.approx([0, 2], abs=1e-5)
    scale = {"NI_Number_Of_Scales": 1, "NI_Scale[0]_Scale_Type": "Linear"}
    scale |= {"NI_Scale[0]_Linear_Slope": 2.0, "NI_Scale[0]_Linear_Y_Intercept": 1.0}
    assert read(written(tdms, **scale)).columns[0] == pytest.approx(2 * FORCE + 1)
    unknown = read(written(tdms, **scale | {"NI_Scale[0]_Scale_Type": "Novel"}))
    assert "Unsupported scale type" in unknown.warnings[0].en


def test_rpc_integers_are_scaled(written):
    assert read(written(rpc, datatype=int)).columns[0] == pytest.approx(FORCE, abs=0.02)


def test_a_binary_spectrum_is_refused(written):
    with pytest.raises(InputError, match="not a spectrum"):
        read(written(uff, function=4))


@pytest.mark.parametrize("version", ["4", "5"])
def test_matlab_matrices_gaps_and_a_vector_of_times(version):
    both = np.column_stack([STRAIN, np.where(np.arange(300) == 1, np.nan, FORCE)])
    data = mat({"t": np.arange(300) / 4, "data": both}, format=version)
    with pytest.raises(InputError, match="line 2"):
        read(data, "data:2")
    reading = read(data, "data:2", skip_bad_rows=True)
    assert list(reading.columns[0]) == list(np.delete(FORCE, 1))
    assert list(reading.timer(np.arange(3)).values) == [0, 0.5, 0.75]
    with pytest.raises(InputError, match="cut short"):
        read(data[:-8], "data:1")


@pytest.mark.parametrize(
    ("form", "module"), [("TDMS", "nptdms"), ("UFF 58b", "pyuff"), ("RPC-III", "rpc3.rpc3")]
)
def test_a_missing_library_names_the_extra(form, module, written, monkeypatch):
    data = written(WRITERS[form])
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match="`loggers` extra"):
        read(data)


def test_uff_as_text_needs_no_library(written, monkeypatch):
    data = written(uff, binary=0)
    monkeypatch.setitem(sys.modules, "pyuff", None)
    assert len(read(data).columns[0]) == 300


@pytest.mark.parametrize(
    ("name", "start", "said"),
    [
        ("a.mat", b"MATLAB 7.3 MAT-file", "save -v7"),
        ("a.dat", b"MDF     4.10    ", "ASAM MDF.*CSV"),
        ("a.tdms_index", b"TDSh", r"\.tdms file"),
        ("a.DXD", b"", "Dewesoft"),
        ("a.dat", b"", "does not read as text"),
    ],
)
def test_other_formats_are_named(name, start, said):
    with pytest.raises(InputError, match=said):
        read(start + bytes(range(256)), name=name)


def test_a_channel_gives_the_damage_of_its_samples(tmp_path):
    tdms(tmp_path / "a.tdms")
    case = {"format": 1, "program": "loads", "sn": {"slope": 3, "stress": 90, "cycles": 2e6}}
    logged = hipet86.run(case | {"history": {"file": str(tmp_path / "a.tdms"), "column": 2}})
    typed = hipet86.run(case | {"samples": FORCE.tolist()})
    assert logged.values["damage"] == typed.values["damage"] > 0
