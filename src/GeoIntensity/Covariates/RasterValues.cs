using System.Globalization;
using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Grids.Rasters;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Covariates;

/// <summary>A raster's value in each cell. Each pixel counts by the part of it that lies in the cell.</summary>
internal sealed class RasterValues(Covariate covariate, ShapeLayer layer, CellShapes cells, RunLog log)
{
    /// <summary>A raster that is named as categories may have this many.</summary>
    private const int MostNamedCodes = 64;

    private readonly RasterCells pixels = new(
        covariate.Raster!,
        cells.Area.Transform(cells.Area.Plane, layer.Crs!),
        cells.Count,
        cell => cells.Grid.Cells[cell].Shape,
        log.Threads,
        log.Cancellation);

    /// <summary>Null where no pixel with data meets a cell.</summary>
    public CellValues? Measure()
    {
        if (covariate.Kind is CovariateKind.Length or CovariateKind.Cover)
        {
            throw CovariateMessages.KindDoesNotSuit(layer.Name);
        }

        var hint = covariate.Kind ?? Hint();
        if (ClassesOf(hint) is { } classes)
        {
            return classes.Count == 0 ? null : Categories(classes);
        }

        var parts = pixels.Means(areCounts: hint == CovariateKind.Count);
        log.Add(pixels.Codes is [] ? null : CovariateMessages.CodesLeftOut(layer.Name, field: null, pixels.Codes));
        if (!parts.Exists(part => part.Pixels > 0))
        {
            return null;
        }

        double least = parts.Min(part => part.Value);
        if (covariate.Kind == CovariateKind.Count && least < 0)
        {
            throw CovariateMessages.NegativeCount(layer.Name, field: null, least);
        }

        return hint == CovariateKind.Count && least >= 0 ? Counts(parts) : Levels(parts);
    }

    private CovariateKind? Hint() => covariate.Raster!.HasPalette
        ? CovariateKind.Category
        : KindGuess.FromRasterName(covariate.Name ?? "") ?? KindGuess.FromRasterName(CovariateNames.Stem(layer.Name));

    /// <summary>Null for measurements. Those show within the first few cells, so trying costs little.</summary>
    private List<PixelPart>? ClassesOf(CovariateKind? hint)
    {
        if (covariate.Kind == CovariateKind.Category)
        {
            return pixels.Classes(CellValues.MostDistinct)
                ?? throw CovariateMessages.NoCategories(layer.Name, field: null, CellValues.MostDistinct);
        }

        var classes = hint switch
        {
            CovariateKind.Category => pixels.Classes(MostNamedCodes),
            null => pixels.Classes(KindGuess.MostCodes),
            _ => null,
        };
        return hint is null && classes?.DistinctBy(part => part.Value).Count() < KindGuess.LeastCodes ? null : classes;
    }

    private CellValues Categories(List<PixelPart> parts)
    {
        static (string, Piece) Named(PixelPart part) =>
            (part.Value.ToString(CultureInfo.InvariantCulture), new Piece(part.Cell, part.Share));

        var shares = CellValues.ByCategory(parts.Select(Named), cells.Count);
        return PerKnown(new CellValues(CovariateKind.Category, CovariateScale.Share, shares), parts);
    }

    private CellValues Levels(List<PixelPart> parts) =>
        PerKnown(CellValues.Of(CovariateKind.Level, CovariateScale.Level, Sum(parts, part => part.Share * part.Value)), parts);

    // Population rasters leave water and empty land without data, so there it means none.
    private CellValues Counts(List<PixelPart> parts)
    {
        double[] blank = Sum(parts, part => part.BlankShare);
        double blankShare = blank.Zip(cells.Areas, (share, size) => share * size).Sum() / cells.Areas.Sum();
        bool isGuess = covariate.ZeroBeyond is null && blankShare > 0;
        log.Add(isGuess ? CovariateMessages.BlankPixelsEmpty(layer.Name, blankShare) : null);

        var counts = CellValues.Of(CovariateKind.Count, CovariateScale.Density, Sum(parts, part => part.Pixels * part.Value));
        var none = new double[cells.Count];
        var whole = covariate.ZeroBeyond switch
        {
            true => counts,
            false => counts.OfKnownPart(Sum(parts, part => part.Share), blank, cells),
            null => counts.OfKnownPart(Sum(parts, part => part.Share + part.BlankShare), none, cells),
        };
        return whole.Times(cell => 1 / cells.GroundAreas[cell]);
    }

    private CellValues PerKnown(CellValues sums, List<PixelPart> parts)
    {
        double[] known = Sum(parts, part => part.Share);
        return sums.Times(cell => known[cell] > 0 ? 1 / known[cell] : double.NaN);
    }

    private double[] Sum(List<PixelPart> parts, Func<PixelPart, double> amount) =>
        CellValues.Sum(parts.Select(part => new Piece(part.Cell, amount(part))), cells.Count);
}
