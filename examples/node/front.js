import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const [address, proto] = process.argv.slice(2);
const api = grpc.loadPackageDefinition(loader.loadSync("corridor/v1/route_service.proto", { includeDirs: [proto] }));
const routes = new api.corridor.v1.RouteService(address, grpc.credentials.createInsecure());

const raster = (cost) => {
  const values = Array.from({ length: 900 }, (_, cell) => cost(Math.floor(cell / 30), cell % 30));
  return { inline: { grid: { rows: 30, columns: 30 }, values } };
};
const call = routes.findFront({
  terrain: { costs: [raster((y, x) => 1 + ((y * x) % 7)), raster((y, x) => 1 + ((y + 3 * x) % 5))] },
  origin: { cell: { row: 0, column: 0 } },
  destination: { cell: { row: 29, column: 29 } },
});
for await (const event of call) {
  for (const point of event.update?.added ?? []) console.log(...point.costs);
  if (event.summary) console.log(event.summary.pointCount, "routes");
}
