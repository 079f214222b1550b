using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Covariates;

/// <summary>The run's covariates as values in its cells. All groups share them.</summary>
internal sealed class MeasuredCovariates
{
    /// <summary>Two drawings of a coast leave about this share without values, which is only worth a note.</summary>
    private const double UsualMissingShare = 0.03;

    private readonly List<(CovariateResult Result, CellValues Values)> measured = [];
    private readonly CovariateNames names = new();
    private readonly CellShapes cells;
    private readonly AreaUnit unit;

    private MeasuredCovariates(CellShapes cells, AreaUnit unit)
    {
        this.cells = cells;
        this.unit = unit;
    }

    public IReadOnlyList<CovariateColumn> Columns =>
    [
        .. from one in measured
           from column in one.Values.Columns
           select new CovariateColumn
           {
               Name = one.Result.Name,
               Category = column.Category,
               Values = column.Values,
               Scale = one.Values.Scale,
           },
    ];

    public static MeasuredCovariates Of(
        IReadOnlyList<Covariate> covariates, IGrid grid, StudyArea area, AreaUnit unit, RunLog log)
    {
        var all = new MeasuredCovariates(new CellShapes(grid, area), unit);
        foreach (var covariate in covariates)
        {
            all.Add(covariate, log);
        }

        return all;
    }

    /// <summary>One group's results.</summary>
    public IReadOnlyList<CovariateResult> Results(CovariateFindings? findings)
    {
        bool anyIsUsed = findings?.Effects.Any(effect => effect.Used) ?? false;
        CovariateResult WithEffect(CovariateResult result)
        {
            var effect = findings?.Effects.FirstOrDefault(effect => effect.Name == result.Name) ?? result.Effect;
            var learnt = result with { Effect = effect };
            return learnt with { Summary = CovariateWords.Summary(learnt.Effect, learnt.Kind, learnt.Unit, anyIsUsed) };
        }

        return [.. measured.Select(one => WithEffect(one.Result))];
    }

    /// <summary>Warns of covariates that look like copies of one group's events.</summary>
    public IEnumerable<Diagnostic> CopyWarnings(int[]?[] histories)
    {
        foreach (var (result, values) in measured.Where(one => one.Values.Scale != CovariateScale.Share))
        {
            double AmountIn(int cell) =>
                values.Columns.Sum(column => column.Values[cell]) * cells.GroundAreas[cell] / unit.SquareMeters();

            bool areCounts = values is { Scale: CovariateScale.Density, OfLines: false };
            (double, double)[] pairs = [.. Enumerable.Range(0, histories.Length)
                .Where(cell => histories[cell] is not null && !values.IsMissing(cell))
                .Select(cell => (histories[cell]!.Sum(count => (double)count), AmountIn(cell)))];
            if (EventCopies.LookAlike(pairs, areCounts))
            {
                yield return CovariateMessages.CopyOfEvents(result.Source);
            }
        }
    }

    /// <summary>Only numbers leave it open whether they are counts, levels or codes.</summary>
    private static bool KindIsGuessed(Covariate covariate) =>
        covariate is { Kind: null } and ({ Raster: not null } or { Field: not null, Categories.Count: 0 });

    private void Add(Covariate covariate, RunLog log)
    {
        var layer = CovariateLayers.Settled(covariate, cells.Area, log);
        string name = names.Unique(covariate.Name ?? covariate.Field ?? CovariateNames.Stem(layer.Name));
        var shapes = covariate.Raster is null ? new ShapeValues(covariate, layer, cells, log) : null;
        var values = shapes is null ? new RasterValues(covariate, layer, cells, log).Measure() : shapes.Measure();
        if (values is null || cells.ShareOf(cell => !values.IsMissing(cell)) == 0)
        {
            throw CovariateLayers.Misses(layer, cells.Area);
        }

        bool isDensity = values.Scale == CovariateScale.Density;
        values = isDensity ? values.Times(_ => unit.SquareMeters()) : values;
        string unitName = isDensity ? CovariateWords.Unit(unit, values.OfLines) : "";
        string reading = CovariateWords.Reading(values.Kind, shapes?.Dimension, covariate.Field is not null, unitName);
        bool isGuess = KindIsGuessed(covariate);
        log.Add(CovariateMessages.TakenAs(layer.Name, covariate.Field, name, values.Kind, reading, isGuess));

        bool mayBeZero = shapes is not null && values.Kind != CovariateKind.Level && covariate.ZeroBeyond is null;
        log.Add(MissingPart(layer.Name, covariate.Field, values, mayBeZero));

        CovariateField FieldOf((string? Category, double[] Values) column) => new()
        {
            Name = column.Category is null ? name : names.Unique($"{name}_{column.Category}"),
            Values = column.Values,
        };
        var result = new CovariateResult
        {
            Name = name,
            Source = layer.Name,
            Kind = values.Kind,
            Unit = unitName,
            Fields = Array.ConvertAll(values.Columns, FieldOf),
            Effect = new CovariateEffect { Name = name },
        };
        measured.Add((result, values));
    }

    private Diagnostic? MissingPart(string file, string? field, CellValues values, bool mayBeZero)
    {
        int missing = Enumerable.Range(0, cells.Count).Count(values.IsMissing);
        double share = cells.ShareOf(values.IsMissing);
        bool isMuch = share > UsualMissingShare;
        return missing == 0 ? null : CovariateMessages.CoversPart(file, field, missing, share, isMuch, mayBeZero);
    }
}
