"""Several users in one process, each on a host of their own."""

from hipet86.core.host import MemoryHost
from hipet86.screen.app import App
from hipet86.screen.dialogs.safety_net import SafetyNet
from tests.support import User


def test_users_share_no_case_file_or_setting_and_leave_the_disk_alone(home):
    first, second = (User(app=App.as_last_left("en", MemoryHost())) for _ in range(2))
    first.type("1<Enter>mine<F4>secret<Enter><F9>S")
    assert "0 saved" in second.type("<F3>")
    assert (first.files, second.files, second.app.work) == ({"secret.toml"}, set(), None)
    second.type("<F9><F9>")
    assert [App.as_last_left(host=user.host).lang for user in (first, second)] == ["ja", "en"]
    assert not home.exists()


def test_measured_files_of_one_name_and_size_are_kept_apart():
    for factor in (1.5, 2.5):
        user = User()
        user.put_file("f.csv", f"ratio,F\n0.1,1.1\n0.3,{factor}\n")
        user.type("11<Enter>F<Enter>f.csv<Enter><Enter><Enter>Y<Enter>")
        assert factor in user.app.work.draft["points"][1]


def test_unsaved_work_comes_back_from_its_own_host(home):
    before = User()
    before.app.safety_net = SafetyNet(before.app)
    before.type("1<Enter>mine")
    before.app.safety_net.close_window()
    after = User(host=before.host)
    SafetyNet(after.app).offer()
    after.type("<Enter>")
    assert after.app.work.draft["title"] == "mine" and not home.exists()


def test_a_host_without_devices_refuses_a_port_and_a_file_of_the_real_disk(tmp_path):
    (path := tmp_path / "real.toml").write_text('program = "beam"')
    user = User()
    assert "cannot read" in user.type(f"<F3>{path}<Enter>").replace("\n", " ")
    user.type(f"<F2>S<Enter>1<Enter>{tmp_path / 'tty'}<PageDown>")
    assert "choose virtual" in user.type("P<Enter>").replace("\n", " ")
