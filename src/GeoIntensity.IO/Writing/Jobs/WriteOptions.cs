using System.ComponentModel;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO;

/// <summary>How to write results.</summary>
public sealed record WriteOptions
{
    /// <summary>Whether an existing file, or GeoPackage layer, may be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The run's input files, which are never replaced.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Whether the user asked for the layers' system, so that GeoJSON keeps it in place of WGS 84.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool KeepCrs { get; init; }

    /// <summary>A path for the CSV of rejected rows, which is then written with the other outputs.</summary>
    public string? Rejects { get; init; }

    /// <summary>A path for a CSV of the rows in each alert, which <see cref="AlertOptions.ListsCases"/> finds.</summary>
    public string? Cases { get; init; }

    /// <summary>
    /// A path for each cell's count in each period: a table (<c>.csv</c>, <c>.xlsx</c>) or a layer with dates
    /// (<c>.gpkg</c>, <c>.geojson</c>, <c>.shp</c>).
    /// </summary>
    public string? Series { get; init; }

    /// <summary>Whether the result will have zones, so that a check before the work covers their files too.</summary>
    public bool WithZones { get; init; }

    /// <summary>The same for the sites of an impact.</summary>
    public bool WithSites { get; init; }

    /// <summary>The most threads that the writing may use. Default: one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Hears how many rows of the layer in hand are written.</summary>
    public IProgress<ProgressUpdate>? Progress { get; init; }

    /// <summary>Whether to write nothing where the result has a warning, or the writing would give one.</summary>
    public bool FailOnWarning { get; init; }

    /// <summary>The codes of warnings that <see cref="FailOnWarning"/> lets pass.</summary>
    public IReadOnlyList<string> AllowedWarnings { get; init; } = [];

    /// <summary>The heading of the report, figure and metadata. Default: such as "Expected events, June 2017".</summary>
    public string? Title { get; init; }

    /// <summary>What to call the events, in the plural, such as <c>crashes</c>.</summary>
    public string Noun { get; init; } = CellFields.DefaultNoun;

    /// <summary>The length of the report's lists of places.</summary>
    public int Top { get; init; } = 10;

    /// <summary>Fixed class limits for the default map. <see cref="BreaksFile"/> reads those of an earlier result.</summary>
    public MapBreaks? Breaks { get; init; }

    /// <summary>Roads, rivers or places to draw in the report and figure. A shape's id is its label.</summary>
    public IReadOnlyList<ShapeLayer> Context { get; init; } = [];

    /// <summary>
    /// The address of map tiles, with <c>{z}</c>, <c>{x}</c> and <c>{y}</c> in it. The report asks for none until its
    /// reader switches them on.
    /// </summary>
    public string? Basemap { get; init; }

    /// <summary>The credit that the tiles' provider asks for, as plain text.</summary>
    public string? BasemapCredit { get; init; }
}
