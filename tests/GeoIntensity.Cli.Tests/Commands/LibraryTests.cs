using System.Text.RegularExpressions;
using GeoIntensity.Cli.Tests.Project;
using GeoIntensity.IO;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>What a C# programmer would take for granted.</summary>
public partial class LibraryTests
{
    private static readonly Geometry Square = new GeometryFactory()
        .ToGeometry(new Envelope(500_000, 504_000, 5_000_000, 5_004_000));

    private static readonly Point[] Events =
        [.. Enumerable.Range(0, 200).Select(i => new Point(500_000 + (i * 37 % 4000), 5_000_000 + (i * 91 % 4000)))];

    [Fact]
    public void A_cell_equals_itself_and_no_other()
    {
        var cells = Predict(null).Layers[0].Cells;

        Assert.True(cells[5] == cells[5]);
        Assert.Equal(cells[5].GetHashCode(), cells[5].GetHashCode());
        Assert.Contains(cells[5], cells);
        Assert.NotEqual(cells[5], cells[6]);
        Assert.NotEqual(cells[5], cells[5] with { History = [cells[5].History![0] + 1] });
    }

    [Theory]
    [InlineData(null, 32633)]
    [InlineData("EPSG:4326", 4326)]
    public void Geometries_carry_their_system_and_the_caller_s_stay_as_they_were(string? output, int srid)
    {
        var layer = Predict(output).Layers[0];

        Assert.All(layer.Cells.Concat(layer.Zones.Select(zone => zone.Cell)), cell => Assert.Equal(srid, cell.Geometry.SRID));
        Assert.Equal(srid, layer.Boundary.SRID);
        Assert.Equal(3857, layer.To(CoordinateSystem.Parse("EPSG:3857")).Cells[0].Geometry.SRID);
        Assert.NotEqual(srid, Square.SRID);
    }

    [Fact]
    public void A_result_has_its_kind_even_when_a_program_made_it()
    {
        var result = Predict(null);

        Assert.Equal(ResultKind.Prediction, result.Kind);
        Assert.Equal(ResultKind.Prediction, new AnalysisResult { Layers = result.Layers, Coverage = 0.8 }.Kind);
        Assert.Equal(ResultKind.Grid, new AnalysisResult { Layers = result.Layers }.Kind);
    }

    [Fact]
    public void A_refusal_can_name_properties_in_place_of_flags()
    {
        var options = new GridOptions { CellSize = -1 };
        var refusal =
            Assert.Throws<GeoIntensityException>(() => Analysis.Grid(Square, CoordinateSystem.Parse("EPSG:32633"), options));

        Assert.Equal("--cell-size must be a positive length.", refusal.Message);
        Assert.Equal("GridOptions.CellSize must be a positive length.", refusal.Diagnostic.LibraryMessage);
    }

    [Fact]
    public void Every_flag_that_the_libraries_name_has_a_member_that_exists()
    {
        var libraries = Product.All.Where(product => product.Folder != "cli").ToList();
        var types = libraries.SelectMany(product => product.Assembly.GetExportedTypes()).ToLookup(type => type.Name);
        var ours = Program.Commands().SelectMany(command => command.Options).Select(option => option.Name);
        var named = libraries.SelectMany(product => product.Sources().Values).SelectMany(source => Flag().Matches(source));
        string NameOf(string flag) =>
            new Diagnostic { Code = "x", Severity = Severity.Note, Template = "{0}", Options = [new() { Name = flag }] }.LibraryMessage;
        bool Exists(string name) => name.EndsWith(" argument", StringComparison.Ordinal)
            || (name.Split('.') is [var type, var member] && types[type].Any(found => found.GetMember(member).Length > 0));

        string[] flags = [.. named.Select(match => match.Groups[1].Value).Intersect(ours)];
        Assert.True(flags.Length > 50);
        Assert.Equal("", string.Join(' ', flags.Where(flag => !Exists(NameOf(flag)))));
    }

    [Fact]
    public void A_display_name_takes_the_place_of_values_and_never_of_wording()
    {
        var crs = CoordinateSystem.Parse("EPSG:32633");
        var options =
            new AnalysisOptions { Zones = new ShapeLayer("polygon", crs, [new Shape(new Point(400_000, 5e6).Buffer(10))]) };
        var refusal = Assert.Throws<GeoIntensityException>(() => Analysis.Predict(Events, Square, crs, options: options));

        var renamed = refusal.Diagnostic.Reworded(text => text.Replace("polygon", "{Wards}", StringComparison.Ordinal));

        Assert.StartsWith("No polygon of {Wards} lies in the study area.", renamed.Message, StringComparison.Ordinal);
    }

    [GeneratedRegex("[`\"](--[a-z0-9-]+)")]
    private static partial Regex Flag();

    private static AnalysisResult Predict(string? output)
    {
        var crs = CoordinateSystem.Parse("EPSG:32633");
        var options = new AnalysisOptions
        {
            CellSize = 1000,
            OutputCrs = output is null ? null : CoordinateSystem.Parse(output),
            Zones = new ShapeLayer("zones", crs, [new Shape(Square)]),
        };
        return Analysis.Predict(Events, Square, crs, options: options);
    }
}
