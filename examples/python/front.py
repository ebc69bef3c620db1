import sys

import grpc
import numpy
from corridor.v1 import route_service_pb2, route_service_pb2_grpc

rows, columns = numpy.indices((30, 30))
rasters = [1 + (rows * columns) % 7, 1 + (rows + 3 * columns) % 5]
request = route_service_pb2.FindFrontRequest(
    terrain={"costs": [{"inline": {"grid": {"rows": 30, "columns": 30}, "values": one.ravel()}} for one in rasters]},
    origin={"cell": {"row": 0, "column": 0}},
    destination={"cell": {"row": 29, "column": 29}})

front = {}
for event in route_service_pb2_grpc.RouteServiceStub(grpc.insecure_channel(sys.argv[1])).FindFront(request):
    for point in event.update.added:
        front[point.id] = point
        print(*point.costs)
    for withdrawn in event.update.withdrawn_ids:
        del front[withdrawn]
print(len(front), "routes")
