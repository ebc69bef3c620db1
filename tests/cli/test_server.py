import json
import random
import re
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from osgeo import gdal

from calls import Channel, between, over_http, upload
from support import Server, cost_flags, random_costs, read_csv, start, wait_until, write_certificate, write_raster


@pytest.fixture
def listener():
    """A web server on loopback that keeps what it is sent."""
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            heard.append((self.path, self.rfile.read(int(self.headers.get("Content-Length", 0)))))
            self.send_response(200)
            self.end_headers()

        do_GET = do_HEAD = do_POST

    heard = []
    with HTTPServer(("127.0.0.1", 0), Handler) as web:
        threading.Thread(target=web.serve_forever).start()
        yield f"http://127.0.0.1:{web.server_port}", heard
        web.shutdown()


def test_another_address_than_loopback_needs_a_token_and_tls(corridor, executable, tmp_path):
    certificate, tls = write_certificate(tmp_path)
    everywhere, token = ["--address", "0.0.0.0"], {"CORRIDOR_TOKEN": "secret"}
    assert "needs a token and TLS" in corridor.error("serve", *everywhere, env=token)
    assert "needs a token and TLS" in corridor.error("serve", *everywhere, *tls)
    with Server(executable, *everywhere, "--insecure", env=token) as plain:
        assert plain.grpc_url.startswith("http://0.0.0.0")

    with Server(executable, *everywhere, *tls, env=token) as secure:
        query = [
            "path", "--cost", write_raster(tmp_path / "row.tif", [[2, 4]]), "--from-cell", "0,0", "--to-cell", "0,1",
            "--server", secure.grpc_url.replace("0.0.0.0", "127.0.0.1")]
        assert corridor.rows(*query, env={**token, "SSL_CERT_FILE": certificate})[0]["cost"] == "3"
        assert "needs its token" in corridor.error(*query, env={"SSL_CERT_FILE": certificate})
        assert "certificate" in corridor.error(*query, env=token, status=1)


def test_the_environment_overrides_the_file_and_flags_override_both(corridor, executable, tmp_path):
    settings = tmp_path / "settings.json"
    settings.write_text('{"Corridor": {"Limits": {"Threads": 5}}}')
    seven = {"Corridor__Limits__Threads": "7"}
    for flags, env, threads in [([], {}, 5), ([], seven, 7), (["--threads", 9], seven, 9)]:
        with Server(executable, "--config", settings, *flags, env=env) as server:
            assert server.info()["cores"] == threads
            assert "Orleans.Runtime" not in Path(f"/proc/{server.process.pid}/maps").read_text()
    assert "Treads" in corridor.error("serve", env={"Corridor__Limits__Treads": "7"})


def test_an_upload_makes_gdal_open_nothing_else(server, tmp_path, listener):
    url, heard = listener
    secret = write_raster(tmp_path / "secret.tif", [[2, 4], [2, 4]])
    pointing = gdal.Translate(str(tmp_path / "pointing.tif"), secret)
    pointing.SetMetadataItem("OVERVIEW_FILE", f"/vsicurl/{url}/overviews.tif", "OVERVIEWS")
    del pointing
    gdal.Translate(str(tmp_path / "virtual.vrt"), secret)
    rasters = [upload(server, (tmp_path / name).read_bytes()) for name in ("pointing.tif", "virtual.vrt")]
    plain = upload(server, Path(secret).read_bytes())
    grid = f'GEOGCS["x",DATUM["x",SPHEROID["x",6378137,298],EXTENSION["PROJ4_GRIDS","{url}/grid.tif"]]]'
    for raster in [*rasters, {**plain, "crs": f"{url}/crs"}, {**plain, "crs": grid}]:
        assert list(over_http(server, "find-path", between([raster], 1)))[-1]["code"] == 3
    assert not heard


@pytest.mark.parametrize("side, options, words", [
    (300_000, ["TILED=YES", "BLOCKXSIZE=8192", "BLOCKYSIZE=8192"], "this server takes 50,000,000,000"),
    (200_000, ["TILED=YES", "BLOCKXSIZE=8192", "BLOCKYSIZE=8192"], "GB of memory"),
    (20_000, ["TILED=YES", "BLOCKXSIZE=16384", "BLOCKYSIZE=16384"], "Export it with tiles")])
def test_a_small_file_that_declares_a_huge_raster_is_refused(server, tmp_path, side, options, words):
    gdal.GetDriverByName("GTiff").Create(str(tmp_path / "huge.tif"), side, side, options=["SPARSE_OK=YES", *options])
    before = status_of(server, "VmRSS")
    *_, refusal = over_http(
        server, "find-path", between([upload(server, (tmp_path / "huge.tif").read_bytes())], side - 1))
    assert words in refusal["message"] and status_of(server, "VmRSS") < before + 50_000


def test_a_shutdown_delivers_the_front_so_far(executable, tmp_path):
    with Server(executable) as server:
        costs = [upload(server, Path(file).read_bytes()) for file in random_costs(tmp_path, 1200)]
        request, events = {**between(costs, 1199), "method": "FRONT_METHOD_COMPLETE"}, []
        run = start([
            executable, "front", *cost_flags(*random_costs(tmp_path, 300)), "--from-cell", "0,0",
            "--to-cell", "299,299", "--method", "complete", "--memory-limit", "2000", "--server", server.grpc_url,
            "--output", "part.csv"], tmp_path)
        wait_until(server.running_solves)
        for event in over_http(server, "find-front", request):
            if "update" in event and not any("update" in earlier for earlier in events):
                server.process.terminate()
            events.append(event)
        assert events[-2]["summary"]["stopReason"] == "STOP_REASON_CANCELLED"
        assert events[-1]["details"][0]["reason"] == "SHUTTING_DOWN"
        assert "shutting down" in run.communicate()[1] and run.returncode == 1
        assert len(read_csv(tmp_path / "part.csv")) > 1 and server.process.wait(30) == 0


def test_calls_are_logged_as_json_and_exported_by_opentelemetry(executable, tmp_path, listener):
    url, heard = listener
    env = {"OTEL_EXPORTER_OTLP_ENDPOINT": url, "OTEL_EXPORTER_OTLP_PROTOCOL": "http/protobuf", "no_proxy": "127.0.0.1"}
    with Server(executable, env=env) as server:
        list(over_http(server, "find-path", between([upload(server, Path(random_costs(tmp_path)[0]).read_bytes())], 9)))
        wait_until(lambda: server.log)
        entry = json.loads(server.log)["State"]
    assert (entry["Method"].endswith("FindPath"), entry["Outcome"]) == (True, "OK")
    sent = {kind: b"".join(body for path, body in heard if path == f"/v1/{kind}") for kind in ("metrics", "traces")}
    assert all(name in sent["metrics"] for name in (b"corridor.call.duration", b"corridor.cache.lookups"))
    assert all(name in sent["traces"] for name in (b"FindPath", b"queue", b"solve"))


def status_of(server, field):
    return int(re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())[1])


def outcome_of(events):
    points = {}
    for event in events:
        update = event.get("update", {})
        points.update({point["id"]: point["costs"] for point in update.get("added", [])})
        points = {key: costs for key, costs in points.items() if key not in update.get("withdrawnIds", [])}
        points.update({0: [event["route"]["cost"]]} if "route" in event else {})
    answer = [[round(cost, 6) for cost in costs] for costs in sorted(points.values())]
    return answer if "summary" in event else event["message"]


@pytest.mark.long
def test_under_load_each_call_gets_its_answer_or_a_refusal_and_the_server_comes_to_rest(executable, tmp_path):
    with Server(executable, env={"Corridor__Limits__QueueLength": "26"}) as server:
        small, large = (
            [upload(server, Path(file).read_bytes()) for file in random_costs(tmp_path, side)] for side in (60, 700))
        jobs = [
            *(("find-front", between(small, last)) for last in (20, 40, 59)), ("find-path", between(small[:1], 59)),
            ("find-path", between(large[:1], 699)), ("find-path", between(small[:1], 60)), ("find-front", {})]
        transports = [partial(over_http, server), Channel(server)]
        expected = [outcome_of(transports[index % 2](*job)) for index, job in enumerate(jobs)]
        assert [type(one) for one in expected] == [list] * 5 + [str] * 2
        time.sleep(12)
        idle = {field: status_of(server, field) for field in ("VmRSS", "Threads")}

        def call(seed):
            draw = random.Random(seed)
            send, index = draw.choice(transports), draw.randrange(len(jobs))
            if seed % 5 == 0:
                with closing(send("find-front", between(large, 699))) as events:
                    next(events)
                    time.sleep(draw.random() / 2)
                return "dropped"
            outcome = outcome_of(time.sleep(0.02 * (seed % 9 == 0)) or event for event in send(*jobs[index]))
            return "right" if outcome == expected[index] else "busy" if "is busy" in outcome else f"{outcome}"

        with ThreadPoolExecutor(32) as clients:
            outcomes = Counter(clients.map(call, range(1000)))
        print(outcomes, idle, {field: status_of(server, field) for field in ("VmHWM", "Threads")})
        assert set(outcomes) <= {"right", "busy", "dropped"} and outcomes["right"] > 300
        wait_until(lambda: status_of(server, "Threads") <= idle["Threads"] + 2
                   and status_of(server, "VmRSS") <= 1.25 * idle["VmRSS"], 90)
        print({field: status_of(server, field) for field in idle})
        assert (server.running_solves(), server.info()["queuedSolves"]) == (0, 0) and '"Error"' not in server.log
