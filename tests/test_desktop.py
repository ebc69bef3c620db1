from support import ROOT, use_qgis_desktop


def test_a_new_user_gets_a_front_in_the_desktop_and_no_server_outlives_a_crash(executable, tmp_path):
    plugin = ROOT / "artifacts" / "corridor-qgis.zip"
    assert use_qgis_desktop(plugin, tmp_path, CORRIDOR_EXECUTABLE=executable) == executable
