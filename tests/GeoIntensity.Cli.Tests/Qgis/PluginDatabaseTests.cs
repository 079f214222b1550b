using GeoIntensity.Cli.Tests.Databases;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>The plugin writes to PostGIS through a connection that is saved in QGIS.</summary>
[Collection(SharedPostGis.Name)]
public class PluginDatabaseTests(PostGisServer server)
{
    [JudgedFact(Judge.Qgis, Judge.PostGis)]
    public void A_table_gets_a_copy_of_the_result_and_the_password_shows_nowhere()
    {
        using var qgis = new PluginSession();

        var outcome = qgis.RunWithDatabase(server.Port, PostGisServer.Password);

        Assert.True(outcome.TryGetProperty("ok", out var ok) && ok.GetBoolean(), outcome.ToString());
        Assert.Single(outcome.At("layers").EnumerateArray());
        Assert.Equal(
            $"{outcome.At("results.CELLS")}|{outcome.At("results.EVENTS_USED")}",
            server.Sql("SELECT count(*), sum(count) FROM \"from qgis\""));
        Assert.DoesNotContain("s3cr", outcome.ToString() + File.ReadAllText(qgis.PathOf("copied.gpkg")));
    }
}
