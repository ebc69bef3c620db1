"""Calls a running server as other programs do: as JSON, or by gRPC with messages built from its schema."""
import base64
import hashlib
import http.client
import json
from contextlib import closing

import grpc
from google.protobuf import descriptor_pb2, descriptor_pool, json_format, message_factory


def over_http(server, route, request):
    """Closing the generator drops the connection."""
    with closing(http.client.HTTPConnection(server.http_url[len("http://"):], timeout=120)) as connection:
        connection.request("POST", f"/v1/{route}", json.dumps(request), {"Content-Type": "application/json"})
        with connection.getresponse() as answer:
            yield from map(json.loads, answer)


def upload(server, content):
    sha256 = hashlib.sha256(content).hexdigest()
    start, = over_http(server, "start-upload", {"sha256": sha256, "sizeBytes": len(content)})
    if not start["complete"]:
        list(over_http(server, "upload-chunk", {**start, "data": base64.b64encode(content).decode()}))
    return {"uploadSha256": sha256}


def between(costs, last):
    return {"terrain": {"costs": costs}, "origin": {"cell": {}}, "destination": {"cell": {"row": last, "column": last}}}


class Channel:
    def __init__(self, server):
        self.channel = grpc.insecure_channel(server.grpc_url[len("http://"):], [("grpc.enable_http_proxy", 0)])
        self.pool = descriptor_pool.DescriptorPool()
        schema = self.channel.unary_unary("/corridor.v1.InfoService/GetSchema")(b"")
        for file in descriptor_pb2.FileDescriptorSet.FromString(schema).file:
            self.pool.AddSerializedFile(file.SerializeToString())
        self.factory = message_factory.MessageFactory(self.pool)

    def __call__(self, route, request):
        """An error comes as over HTTP. Closing the generator cancels the call."""
        name = route.title().replace("-", "")
        asked, answered = (
            self.factory.GetPrototype(self.pool.FindMessageTypeByName(f"corridor.v1.{name}{side}"))
            for side in ("Request", "Response"))
        call = self.channel.unary_stream(f"/corridor.v1.RouteService/{name}")(
            json_format.ParseDict(request, asked()).SerializeToString(), timeout=120)
        try:
            for data in call:
                yield json_format.MessageToDict(answered.FromString(data))
        except grpc.RpcError as error:
            yield {"code": error.code().value[0], "message": error.details()}
        finally:
            call.cancel()
