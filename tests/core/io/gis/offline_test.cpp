#include "import_support.h"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// A port of this test's own on the loopback interface, which notices any connection.
class Listener {
public:
    Listener() : socket_(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0)) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        REQUIRE((bind(socket_, generic, size) == 0 && listen(socket_, 8) == 0));
        REQUIRE(getsockname(socket_, generic, &size) == 0);
        url_ = fmt::format("http://127.0.0.1:{}/data", ntohs(address.sin_port));
        // Were a request made, it must come here and not to a proxy, and give up soon.
        setenv("no_proxy", "*", 1);
        setenv("GDAL_HTTP_TIMEOUT", "1", 1);
    }
    ~Listener() { close(socket_); }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    const std::string& url() const { return url_; }
    bool wasCalled() const { return accept(socket_, nullptr, nullptr) >= 0; }

private:
    int socket_;
    std::string url_;
};

} // namespace

TEST_CASE("No file or name makes GDAL use the network") {
    const ScratchFolder folder;
    const Listener listener;
    const std::string& url = listener.url();
    const GisLibrary& library = gisLibrary();

    CHECK_THROWS_WITH(library.readLayers(url, {}), mentions("no such file"));
    CHECK_THROWS_WITH(library.describeRaster("/vsicurl/" + url), mentions("no such file"));
    CHECK_THROWS_AS(library.coordinateSystem(url), InputError);

    const std::string linked = fmt::format(
        R"({{"type": "FeatureCollection", "crs": {{"type": "link", "properties": {{"href": "{}"}}}}, "features": )"
        R"([{{"type": "Feature", "properties": {{}}, "geometry": {{"type": "Point", "coordinates": [1, 2]}}}}]}})",
        url);
    CHECK(library.readLayers(written(folder / "a.geojson", linked), {}).size() == 1);

    const std::string vector = fmt::format("<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>{}</SrcDataSource>"
                                           "</OGRVRTLayer></OGRVRTDataSource>",
                                           url);
    CHECK_THROWS_WITH(library.readLayers(written(folder / "a.gpkg", vector), {}), mentions("not a Shapefile"));

    const std::string raster = fmt::format(
        "<VRTDataset rasterXSize='1' rasterYSize='1'><Metadata><MDI key='INTERNAL_MASK_FLAGS_1'>2</MDI></Metadata>"
        "<VRTRasterBand dataType='Byte' band='1'><SimpleSource><SourceFilename>/vsicurl/{}</SourceFilename>"
        "</SimpleSource></VRTRasterBand></VRTDataset>",
        url);
    CHECK_THROWS_WITH(library.describeRaster(written(folder / "a.tif", raster)), mentions("not a GeoTIFF"));
    saveBytes(raster, folder / "a.asc.msk");
    const auto grid = written(folder / "a.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n5\n");
    CHECK(library.sampleRaster(grid, {{0.5, 0.5}}, {}).at(0) == 5.0);

    CHECK_FALSE(listener.wasCalled());
}
