"""Real QGIS, with the plugin from its zip. Each test that takes `run` runs over both transports."""
import os
import sys
import zipfile

import pytest

from support import ROOT


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("qgis")
    with zipfile.ZipFile(ROOT / "artifacts" / "corridor-qgis.zip") as plugin:
        plugin.extractall(folder / "profiles" / "default" / "python" / "plugins")
    return folder


@pytest.fixture(scope="session", autouse=True)
def qgis(profile, executable):
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(profile), CORRIDOR_EXECUTABLE=executable)
    from qgis.core import QgsApplication
    from qgis.PyQt.QtCore import QSettings

    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(profile / "settings"))
    application = QgsApplication([], True)
    application.initQgis()
    sys.path[:0] = [
        str(profile / "profiles" / "default" / "python" / "plugins"), f"{application.pkgDataPath()}/python/plugins"]
    import corridor
    from corridor.layers import live
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = corridor.classFactory(None)
    plugin.initProcessing()
    live.enable()
    yield application
    plugin.unload()


@pytest.fixture(autouse=True)
def clean_project(qgis):
    from corridor.settings import Settings
    from qgis.core import QgsProject

    yield
    qgis.processEvents()
    QgsProject.instance().clear()
    Settings().save()


@pytest.fixture(params=["gRPC", "HTTP"])
def protocol(request, monkeypatch):
    if request.param == "HTTP":
        monkeypatch.setitem(sys.modules, "grpc", None)
        monkeypatch.delitem(sys.modules, "corridor.client.native", raising=False)
    return request.param


@pytest.fixture
def run(protocol):
    from driver import Driver

    return Driver(protocol)


@pytest.fixture
def remote(server):
    from corridor.settings import Settings

    Settings(grpc_url=server.grpc_url, http_url=server.http_url).save()
    return server
