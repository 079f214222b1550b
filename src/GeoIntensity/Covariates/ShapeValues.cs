using System.Globalization;
using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Covariates;

/// <summary>A layer's value in each cell, for points, lines and polygons.</summary>
internal sealed class ShapeValues
{
    private const double MetersPerKilometer = 1000;

    /// <summary>
    /// Polygons that fill this share of the cells that they touch are a mosaic, such as tracts, and not objects.
    /// </summary>
    private const double MosaicFill = 0.7;

    /// <summary>Objects that leave out more of the study area than this get a note, even if they only thin out.</summary>
    private const double NotableShare = 1.0 / 3;

    private readonly Covariate covariate;
    private readonly ShapeLayer layer;
    private readonly CellShapes cells;
    private readonly RunLog log;
    private readonly PlacedFeatures features;
    private readonly PlacedFeature[] placed;

    /// <summary>By feature; NaN where it is missing.</summary>
    private readonly double[] numbers;

    public ShapeValues(Covariate covariate, ShapeLayer layer, CellShapes cells, RunLog log)
    {
        this.covariate = covariate;
        this.layer = layer;
        this.cells = cells;
        this.log = log;
        features = new PlacedFeatures(layer, keepsPolygons: covariate.Kind == CovariateKind.Cover, cells, log);
        placed = features.Place();
        numbers = [.. layer.Shapes.Select(shape => shape.Value ?? double.NaN)];
    }

    public Dimension Dimension => features.Dimension;

    private bool HasText => covariate.Categories.Count > 0;

    private bool HasField => covariate.Field is not null || HasText || layer.Shapes.Any(shape => shape.Value is not null);

    /// <summary>Null where no feature meets a cell.</summary>
    public CellValues? Measure()
    {
        int[] inCells = [.. Enumerable.Range(0, placed.Length).Where(feature => placed[feature].Pieces.Count > 0)];
        if (inCells.Length == 0)
        {
            return null;
        }

        if (!HasField)
        {
            int[] distinct = covariate.Kind == CovariateKind.Count ? inCells : WithoutRepeatedLines(inCells, _ => "");
            return Scattered(Plain(distinct), SizesOf(distinct));
        }

        string field = covariate.Field ?? "value";
        var kind = SettleKind(field);
        int[] known = Array.FindAll(inCells, HasValue);
        int[] blank = [.. inCells.Except(known)];
        if (known.Length == 0)
        {
            throw CovariateMessages.NoValueInArea(layer.Name, field);
        }

        if (blank.Length > 0)
        {
            log.Add(CovariateMessages.SomeWithoutValue(layer.Name, field, blank.Length, inCells.Length));
        }

        return kind switch
        {
            CovariateKind.Level => Levels(known),
            CovariateKind.Count => OfGround(Counts(known), known, blank),
            _ => OfGround(Categories(WithoutRepeatedLines(known, CategoryOf)), known, blank),
        };
    }

    private bool HasValue(int feature) =>
        HasText ? !string.IsNullOrWhiteSpace(covariate.Categories[feature]) : double.IsFinite(ValueOf(feature));

    private double ValueOf(int feature) => numbers[feature];

    private string CategoryOf(int feature) =>
        HasText ? covariate.Categories[feature]!.Trim() : ValueOf(feature).ToString(CultureInfo.InvariantCulture);

    /// <summary>Finds the kind, and empties the codes for no data. Among categories such a code is just one more.</summary>
    private CovariateKind SettleKind(string field)
    {
        bool areCounts = (covariate.Kind ?? KindGuess.FromName(field)) == CovariateKind.Count;
        var limits = numbers.Where(value => double.IsFinite(value) && Math.Abs(value) >= MissingCodes.FloatLimit).Distinct();
        double[] codes = [.. MissingCodes.In(numbers, areCounts), .. limits];
        var kind = KindOfField(field, Array.FindAll(numbers, value => double.IsFinite(value) && !codes.Contains(value)));
        if (kind != CovariateKind.Category && codes.Length > 0)
        {
            Array.ForEach(codes, code => numbers.AsSpan().Replace(code, double.NaN));
            log.Add(CovariateMessages.CodesLeftOut(layer.Name, field, codes));
        }

        return kind;
    }

    /// <summary>Street networks often hold a two-way street once for each direction.</summary>
    private int[] WithoutRepeatedLines(int[] some, Func<int, string> categoryOf)
    {
        if (Dimension != Dimension.Curve)
        {
            return some;
        }

        Course CourseOf(int feature) => new(layer.Shapes[feature].Geometry.Normalized());
        int[] kept = [.. some.DistinctBy(feature => (categoryOf(feature), CourseOf(feature)))];
        log.Add(kept.Length == some.Length ? null : CovariateMessages.RepeatedLines(layer.Name, some.Length - kept.Length));
        return kept;
    }

    private CovariateKind KindOfField(string field, double[] values) => covariate.Kind switch
    {
        CovariateKind.Length or CovariateKind.Cover => throw CovariateMessages.KindDoesNotSuit(layer.Name),
        CovariateKind.Count or CovariateKind.Level when HasText =>
            throw CovariateMessages.TextIsNoNumber(layer.Name, field),
        CovariateKind.Count when Array.Exists(values, value => value < 0) =>
            throw CovariateMessages.NegativeCount(layer.Name, field, values.Min()),
        { } given => given,
        null => HasText ? CovariateKind.Category : KindGuess.Of(field, values, Dimension == Dimension.Curve),
    };

    /// <summary>Shapes without a field. Counted, each line or polygon is one, split among its cells.</summary>
    private CellValues Plain(int[] all) => (covariate.Kind, Dimension) switch
    {
        (null or CovariateKind.Count, Dimension.Point) => Density(CovariateKind.Count, SizesOf(all)),
        (CovariateKind.Count, _) => Density(CovariateKind.Count, Sum(all, feature => 1 / placed[feature].Size)),
        (null or CovariateKind.Length, Dimension.Curve) =>
            PerGround(CellValues.Of(CovariateKind.Length, CovariateScale.Density, SizesOf(all))),
        (null or CovariateKind.Cover, Dimension.Surface) =>
            PerGround(CellValues.Of(CovariateKind.Cover, CovariateScale.Share, CoveredBy(all))),
        (CovariateKind.Level or CovariateKind.Category, _) => throw CovariateMessages.NeedsField(layer.Name),
        _ => throw CovariateMessages.KindDoesNotSuit(layer.Name),
    };

    private double[] CoveredBy(int[] some) => CellValues.Sum(features.PlaceUnited(some), cells.Count);

    private CellValues Levels(int[] known)
    {
        double[] sizes = SizesOf(known);
        return CellValues.Of(CovariateKind.Level, CovariateScale.Level, Sum(known, ValueOf))
            .Times(cell => sizes[cell] > 0 ? 1 / sizes[cell] : double.NaN);
    }

    private CellValues Counts(int[] known) =>
        Density(CovariateKind.Count, Sum(known, feature => ValueOf(feature) / placed[feature].Size));

    /// <summary>Polygons give each category's share of the cell; points and lines give its density.</summary>
    private CellValues Categories(int[] known)
    {
        if (known.DistinctBy(CategoryOf).Count() > CellValues.MostDistinct)
        {
            throw CovariateMessages.NoCategories(layer.Name, covariate.Field, CellValues.MostDistinct);
        }

        var pieces = known.SelectMany(feature => placed[feature].Pieces.Select(piece => (CategoryOf(feature), piece)));
        var scale = Dimension == Dimension.Surface ? CovariateScale.Share : CovariateScale.Density;
        var values = PerGround(new CellValues(CovariateKind.Category, scale, CellValues.ByCategory(pieces, cells.Count)));

        // Where polygons overlap, their shares are scaled to add up to the cell.
        double[] sizes = SizesOf(known);
        double ToFit(int cell) => Math.Min(1, cells.Areas[cell] / sizes[cell]);
        return Dimension == Dimension.Surface ? values.Times(ToFit) : values;
    }

    /// <summary>
    /// A mosaic is unknown where it has no polygon. Between objects, such as buildings, there is simply nothing.
    /// </summary>
    private CellValues OfGround(CellValues values, int[] known, int[] blank)
    {
        double[] knownSizes = SizesOf(known);
        double[] blankSizes = SizesOf(blank);
        double[] sizes = [.. knownSizes.Zip(blankSizes, (a, b) => a + b)];
        if (Dimension == Dimension.Surface && covariate.ZeroBeyond is not true && FillTheirCells(sizes))
        {
            double[] Shares(double[] areas) => [.. areas.Zip(cells.Areas, (part, whole) => part / whole)];
            return values.OfKnownPart(Shares(knownSizes), Shares(blankSizes), cells);
        }

        return Scattered(values.Times(cell => blankSizes[cell] > knownSizes[cell] ? double.NaN : 1), sizes);
    }

    private CellValues Scattered(CellValues values, double[] sizes)
    {
        if (covariate.ZeroBeyond is true)
        {
            return values;
        }

        // Plain polygons that fill their cells, such as a flood plain, are there to say where they end.
        var reach = new LayerReach(features, sizes, cells);
        bool fills = values.Kind == CovariateKind.Cover && FillTheirCells(sizes);
        if (covariate.ZeroBeyond is false || (reach.LooksCutOff && !fills))
        {
            return values.Times(cell => reach.IsBeyond[cell] ? double.NaN : 1);
        }

        log.Add(reach.Share > NotableShare ? CovariateMessages.ZeroBeyond(layer.Name, covariate.Field, reach.Share) : null);
        return values;
    }

    private bool FillTheirCells(double[] areas) =>
        areas.Sum() >= MosaicFill * cells.Areas.Where((_, cell) => areas[cell] > 0).Sum();

    private CellValues Density(CovariateKind kind, double[] amounts) =>
        CellValues.Of(kind, CovariateScale.Density, amounts).Times(cell => 1 / cells.GroundAreas[cell]);

    /// <summary>
    /// From sizes on the plane: points and kilometres per square metre of ground, or the share covered.
    /// </summary>
    private CellValues PerGround(CellValues sizes) => Dimension switch
    {
        Dimension.Point => sizes.Times(cell => 1 / cells.GroundAreas[cell]),
        Dimension.Curve => sizes.Times(KilometersPerGround) with { OfLines = true },
        _ => sizes.Times(cell => 1 / cells.Areas[cell]),
    };

    /// <summary>Lengths on the plane stretch by the root of what areas do.</summary>
    private double KilometersPerGround(int cell) =>
        1 / (MetersPerKilometer * Math.Sqrt(cells.GroundAreas[cell] * cells.Areas[cell]));

    private double[] SizesOf(int[] some) => Sum(some, _ => 1);

    private double[] Sum(int[] some, Func<int, double> perSize)
    {
        IEnumerable<Piece> Weighted(int feature) =>
            placed[feature].Pieces.Select(piece => piece with { Size = piece.Size * perSize(feature) });

        return CellValues.Sum(some.SelectMany(Weighted), cells.Count);
    }

    /// <summary>A line that compares by its vertices.</summary>
    private readonly record struct Course(Geometry Line)
    {
        public bool Equals(Course other) => Line.EqualsExact(other.Line);

        public override int GetHashCode() => Line.EnvelopeInternal.GetHashCode();
    }
}
