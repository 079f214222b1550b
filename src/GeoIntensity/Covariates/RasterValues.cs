using System.Globalization;
using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Covariates;

/// <summary>A raster's value in each cell. Each pixel counts by the part of it that lies in the cell.</summary>
internal static class RasterValues
{
    /// <summary>Null where no pixel with data meets a cell.</summary>
    public static CellValues? Of(IRaster raster, string name, CovariateKind? kind, RasterCells pixels, CellShapes cells)
    {
        if (kind is CovariateKind.Length or CovariateKind.Cover)
        {
            throw CovariateMessages.KindDoesNotSuit(raster.Name);
        }

        var classes = ClassesOf(raster, name, kind, pixels);
        var parts = classes ?? pixels.Means();
        if (parts.Count == 0)
        {
            return null;
        }

        double[] Sum(Func<PixelPart, double> amount) =>
            CellValues.Sum(parts.Select(part => new Piece(part.Cell, amount(part))), cells.Count);
        double[] known = Sum(part => part.Share);
        double PerKnown(int cell) => known[cell] > 0 ? 1 / known[cell] : double.NaN;
        if (classes is not null)
        {
            static (string, Piece) Named(PixelPart part) =>
                (part.Value.ToString(CultureInfo.InvariantCulture), new Piece(part.Cell, part.Share));

            var shares = CellValues.ByCategory(parts.Select(Named), cells.Count);
            return new CellValues(CovariateKind.Category, CovariateScale.Share, shares).Times(PerKnown);
        }

        if (kind != CovariateKind.Count)
        {
            double[] weighted = Sum(part => part.Share * part.Value);
            return CellValues.Of(CovariateKind.Level, CovariateScale.Level, weighted).Times(PerKnown);
        }

        return parts.Exists(part => part.Value < 0)
            ? throw CovariateMessages.NegativeCount(raster.Name, field: null, parts.Min(part => part.Value))
            : CellValues.Of(CovariateKind.Count, CovariateScale.Density, Sum(part => part.Pixels * part.Value))
                .OfKnownPart(known, new double[cells.Count], cells)
                .Times(cell => 1 / cells.GroundAreas[cell]);
    }

    /// <summary>Null for measurements. Those show within the first few cells, so trying costs little.</summary>
    private static List<PixelPart>? ClassesOf(IRaster raster, string name, CovariateKind? kind, RasterCells pixels)
    {
        const int MostNamedCodes = 64;
        if (kind == CovariateKind.Category)
        {
            return pixels.Classes(CellValues.MostDistinct)
                ?? throw CovariateMessages.NoCategories(raster.Name, field: null, CellValues.MostDistinct);
        }

        if (kind is not null)
        {
            return null;
        }

        var hint = raster.HasPalette ? CovariateKind.Category : KindGuess.FromName(name);
        var classes = hint switch
        {
            CovariateKind.Category => pixels.Classes(MostNamedCodes),
            null => pixels.Classes(KindGuess.MostCodes),
            _ => null,
        };
        return hint is null && classes?.DistinctBy(part => part.Value).Count() < KindGuess.LeastCodes ? null : classes;
    }
}
