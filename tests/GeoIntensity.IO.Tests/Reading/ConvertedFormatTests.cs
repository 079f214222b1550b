using GeoIntensity.IO.Reading.Formats.Converted;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class ConvertedFormatTests : CleanFiles
{
    [JudgedTheory(Judge.Gdal)]
    [InlineData("FlatGeobuf", "-e; $(x).fgb", "SPATIAL_INDEX=NO")]
    [InlineData("MapInfo File", "e.tab", "ENCODING=CP1252")]
    [InlineData("MapInfo File", "e.mif", "ENCODING=CP1252")]
    [InlineData("OpenFileGDB", "e.gdb", "FID=id")]
    [InlineData("ODS", "e.ods", "FID=id")]
    public void A_foreign_format_gives_the_clean_result_also_from_a_zip(string driver, string name, string layerOption)
    {
        string[] layer = ["-f", driver, "-a_srs", "EPSG:4326", "-nlt", "POINT", "-nln", "calls", "-lco", layerOption];
        ExternalProcess.Run("ogr2ogr", [.. GdalColumns, .. layer, PathOf(name), Csv(Clean)]).Succeeded();
        File.Delete(PathOf("events.csv"));
        var before = Directory.GetFiles(Folder, "*", SearchOption.AllDirectories);

        var outcome = Read(PathOf(name), Dated);

        // MapInfo keeps coordinates to a millionth of a degree.
        var rounded = outcome.Rows.Select(row => (Math.Round(row.X, 5), Math.Round(row.Y, 5), row.Date!.Value, row.Group!));
        Assert.Equal(Events, rounded);
        Assert.Equal(driver == "ODS" ? null : 4326, outcome.Crs?.EpsgCode);
        Assert.Contains("ogr2ogr", outcome.AllNotes, StringComparison.Ordinal);
        Assert.Equal(before, Directory.GetFiles(Folder, "*", SearchOption.AllDirectories));
        var zip = SampleFiles.Zip([.. before.Select(path => (Path.GetRelativePath(Folder, path), File.ReadAllBytes(path)))]);
        Assert.Equal(outcome.Rows, Read(Write("download.zip", zip), Dated).Rows);
    }

    [JudgedFact(Judge.Gdal)]
    public void TopoJson_serves_as_a_boundary_whatever_its_extension()
    {
        var path = Write("city.txt", """
            {"arcs" : [[[0,0],[4,0],[4,4],[0,4],[0,0]]], "type" : "Topology",
            "objects" : {"city": {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[0]]}]}}}
            """);
        var area = LayerFile.ReadArea(path);

        Assert.Equal(16, area.Shapes.Single().Geometry.Area);
        Assert.Contains(area.Diagnostics, note => note.Message.Contains("TopoJSON", StringComparison.Ordinal));
    }

    [JudgedFact(Judge.Gdal)]
    public void No_other_driver_gets_to_open_the_file()
    {
        // With all its drivers, GDAL would follow this description to the other file.
        var description = Write("e.fgb", $"""
            <OGRVRTDataSource><OGRVRTLayer name="events"><SrcDataSource>{Csv(Clean)}</SrcDataSource></OGRVRTLayer>
            </OGRVRTDataSource>
            """);
        ExternalProcess.Run("ogr2ogr", ["-f", "GPKG", PathOf("free.gpkg"), description]).Succeeded();
        var converter = Ogr2Ogr.Find(Environment.GetEnvironmentVariable("PATH"), CancellationToken.None)!;

        var outcome = converter.Convert(description, "FlatGeobuf", PathOf("e.gpkg"), "GPKG", [], CancellationToken.None);

        Assert.False(outcome.Succeeded);
    }

    [JudgedFact(Judge.Gdal)]
    public void A_table_without_its_other_files_is_refused_with_the_reason()
    {
        var path = Write("e.tab", File.ReadAllBytes(Repository.PathOf("tests/cases/mapinfo-not-named/events.tab")));
        Refused(() => Read(path), "e.tab", "MapInfo", "all its files");
    }

    [Fact]
    public void No_converter_is_taken_from_the_working_folder_or_an_empty_path()
    {
        Assert.Null(Ogr2Ogr.Find($".{Path.PathSeparator}{Path.PathSeparator}{Folder}", CancellationToken.None));
        Assert.Null(Ogr2Ogr.Find(null, CancellationToken.None));
    }
}
