using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity.Cli.Tests.Reading;

/// <summary>Rows that name their cell give the layer that the events behind them give.</summary>
public sealed class NamedCellTests : IDisposable
{
    private const string Monthly = "--time date --period month --method cell-mean";
    private const string Counted = $"counts.csv --cell-field cell --count-field events {Monthly}";

    private readonly ScratchFolder scratch = new();

    public NamedCellTests()
    {
        using var town = new Town();
        File.Copy(town.Events, scratch.PathOf("events.csv"));
        File.Copy(town.Area, scratch.PathOf("area.geojson"));
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--cell-size 1km", false)]
    [InlineData("--h3 8", false)]
    [InlineData("--h3 8", true)]
    public void Counts_give_the_same_layer_and_unknown_cells_are_outside(string cells, bool asNumbers)
    {
        var raw = Predict($"events.csv --area area.geojson {cells} {Monthly}");
        string Written(string id) => asNumbers ? Invariant($"{long.Parse(id, NumberStyles.HexNumber, null)}") : id;
        var rows =
            from cell in raw.Layers[0].Cells
            from month in cell.History!.Index()
            where month.Item > 0
            select Invariant($"{Written(cell.Id)},2024-{month.Index + 1:00},{month.Item}\n");
        scratch.Write("counts.csv", $"cell,date,events\n{string.Concat(rows)}8828308281fffff,2024-02,7\n,2024-02,1\n");

        var counted = Predict($"{Counted} --area area.geojson {cells}");

        Assert.Equal(Outline(raw), Outline(counted));
        Assert.Equal((1, 1), (counted.Events.Outside, counted.Events.Invalid));
    }

    [Fact]
    public void An_index_that_has_been_through_a_spreadsheet_is_explained()
    {
        scratch.Write("counts.csv", "cell,date,events\n6.13197E+17,2024-01,3\n");

        var failure = Assert.Throws<GeoIntensityException>(() => Predict($"{Counted} --area area.geojson --h3 8"));

        Assert.Contains("lost its last digits", failure.Message, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Outline(AnalysisResult result) =>
        result.Layers[0].Cells.Select(cell => Invariant($"{cell.Id} {string.Join(',', cell.History!)} {cell.Interval}"));

    private AnalysisResult Predict(string line) => CommandLineRun.Predict(scratch.Root, line);
}
