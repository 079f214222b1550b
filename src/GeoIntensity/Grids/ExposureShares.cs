using GeoIntensity.Messages;

namespace GeoIntensity.Grids;

/// <summary>Population or the like, divided among the cells: points are summed, polygons and pixels shared by area.</summary>
internal sealed class ExposureShares
{
    // Polygons that cover between these shares look like districts with some missing. Homes or blocks cover less.
    private const double LeastCoverOfDistricts = 0.5;
    private const double CoverOfAllDistricts = 0.98;

    /// <summary>Less than this share of the total is rounding, and not exposure that lies outside.</summary>
    private const double RoundingShare = 1e-6;

    private readonly IGrid grid;
    private readonly string name;
    private readonly List<Diagnostic> findings = [];

    // By cell: the square metres under polygons with a value and without one, and the points without one.
    private readonly double[] knownArea;
    private readonly double[] unknownArea;
    private readonly double[] unknownPoints;

    /// <summary>The numbers of the features in the cells that have no value.</summary>
    private readonly List<int> valueless = [];

    private double total;
    private double knownPoints;
    private int shapeless;

    private ExposureShares(IGrid grid, string name)
    {
        this.grid = grid;
        this.name = name;
        PerCell = new double[grid.Cells.Count];
        IsUnknown = new bool[PerCell.Length];
        knownArea = new double[PerCell.Length];
        unknownArea = new double[PerCell.Length];
        unknownPoints = new double[PerCell.Length];
    }

    /// <summary>Each cell's amount in the layer's unit; it may be 0. Where it is unknown, a guess for the model alone.</summary>
    public double[] PerCell { get; }

    /// <summary>By cell: whether a feature without a value lies in it.</summary>
    public bool[] IsUnknown { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => findings;

    public required IExposureSource Features { get; init; }

    public static ExposureShares Of(IGrid grid, StudyArea area, ShapeLayer layer, int threads, CancellationToken cancellation)
    {
        if (layer.Raster is not null)
        {
            return OfRaster(grid, layer.Name, new ExposureRaster(area, layer, threads), cancellation);
        }

        var features = new ExposureFeatures(area, layer, threads, cancellation);
        var shares = new ExposureShares(grid, layer.Name) { Features = features };
        foreach (var division in features.AmongCells(grid, cancellation))
        {
            shares.Add(division);
        }

        shares.findings.AddRange(features.Repairs);
        shares.NameCodes(features.Codes);
        shares.CheckTotal();
        shares.findings.AddRange(features.Repeats.Diagnostics);
        shares.CheckCover(overlapIsNamed: features.Repeats.AreNested);
        if (shares.GuessUnknown() is [_, ..] unknown)
        {
            shares.findings.Add(ExposureMessages.ValuesMissing(layer.Name, shares.valueless.Count, shares.valueless[0], unknown));
        }

        return shares;
    }

    private static ExposureShares OfRaster(IGrid grid, string name, ExposureRaster raster, CancellationToken cancellation)
    {
        var shares = new ExposureShares(grid, name) { Features = raster };
        var sums = raster.In(grid.Cells.Count, cell => grid.Cells[cell].Shape, cancellation);
        foreach (var (cell, (amount, covered)) in sums.Index())
        {
            shares.PerCell[cell] = amount;
            shares.IsUnknown[cell] = covered < ExposureRaster.LeastCovered;
            shares.knownArea[cell] = covered * grid.Cells.Areas[cell];
            shares.unknownArea[cell] = grid.Cells.Areas[cell] - shares.knownArea[cell];
        }

        shares.NameCodes(raster.Codes!);
        shares.CheckTotal();
        shares.findings.Add(ExposureMessages.RasterRead(name, raster.IsDensity, shares.PerCell.Sum()));
        if (shares.GuessUnknown() is [_, ..] unknown)
        {
            shares.findings.Add(ExposureMessages.BeyondRaster(name, unknown));
        }

        return shares;
    }

    private void NameCodes(double[] codes)
    {
        if (codes.Length > 0)
        {
            findings.Add(CovariateMessages.CodesLeftOut(name, field: null, codes));
        }
    }

    private void Add(Division division)
    {
        if (division is { IsArea: false, Whole: 0 })
        {
            shapeless++;
            return;
        }

        if (double.IsNaN(division.Value))
        {
            AddUnknown(division);
            return;
        }

        total += division.Value;
        foreach (var (cell, part) in division.Parts)
        {
            PerCell[cell] += division.Value * part / division.Whole;
            knownArea[cell] += division.IsArea ? part : 0;
            knownPoints += division.IsArea ? 0 : part / division.Whole;
        }
    }

    private void AddUnknown(Division division)
    {
        bool matters = false;
        foreach (var (cell, part) in division.Parts)
        {
            unknownArea[cell] += division.IsArea ? part : 0;
            unknownPoints[cell] += division.IsArea ? 0 : part / division.Whole;
            if (!division.IsSliver(part, grid.Cells[cell].Area))
            {
                IsUnknown[cell] = true;
                matters = true;
            }
        }

        if (matters)
        {
            valueless.Add(division.Feature + 1);
        }
    }

    private void CheckTotal()
    {
        double inside = PerCell.Sum();
        if (!(inside > 0 && double.IsFinite(inside)))
        {
            throw ExposureMessages.NoneInside(name);
        }

        if (shapeless > 0)
        {
            findings.Add(ExposureMessages.Shapeless(name, shapeless));
        }

        if (total - inside > RoundingShare * total)
        {
            findings.Add(ExposureMessages.PartlyOutside(name, total, total - inside));
        }
    }

    private void CheckCover(bool overlapIsNamed)
    {
        double[] areas = grid.Cells.Areas;
        var cells = Enumerable.Range(0, areas.Length);
        double twice = cells.Sum(cell => Math.Max(0, knownArea[cell] - areas[cell])) / areas.Sum();
        double covered = cells.Sum(cell => Math.Min(areas[cell], knownArea[cell] + unknownArea[cell])) / areas.Sum();
        if (twice > Division.SliverShare && !overlapIsNamed)
        {
            findings.Add(ExposureMessages.PolygonsOverlap(name, twice));
        }

        if (knownPoints == 0 && covered is > LeastCoverOfDistricts and < CoverOfAllDistricts)
        {
            findings.Add(ExposureMessages.PartUncovered(name, 1 - covered));
        }
    }

    /// <summary>The model takes a place without a value to be like the average one, which is nearer the truth than 0.</summary>
    /// <returns>The ids of those cells.</returns>
    private string[] GuessUnknown()
    {
        int[] cells = [.. Enumerable.Range(0, PerCell.Length).Where(cell => IsUnknown[cell])];
        double inside = PerCell.Sum();
        double knownSquareMeters = knownArea.Sum();
        double perSquareMeter = inside / (knownSquareMeters > 0 ? knownSquareMeters : grid.Cells.Areas.Sum());
        double perPoint = knownPoints > 0 ? inside / knownPoints : 0;
        foreach (int cell in cells)
        {
            PerCell[cell] += (unknownArea[cell] * perSquareMeter) + (unknownPoints[cell] * perPoint);
        }

        return [.. cells.Select(cell => grid.Cells[cell].Id)];
    }
}
