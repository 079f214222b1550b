using System.Globalization;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>What covariates are and what they taught, in words for the map's readers.</summary>
internal static class CovariateWords
{
    public static string Unit(AreaUnit unit, bool ofLines) =>
        $"{(ofLines ? "km " : "")}per {unit.Code().Replace('2', '²')}";

    /// <param name="kind">The kind.</param>
    /// <param name="shapes">Null for a raster.</param>
    /// <param name="hasField">Whether a field gives the values.</param>
    /// <param name="unit">What follows a density.</param>
    public static string Reading(CovariateKind kind, Dimension? shapes, bool hasField, string unit) => (kind, shapes) switch
    {
        (CovariateKind.Count, Dimension.Point) when !hasField => $"a density of points, {unit}",
        (CovariateKind.Count, Dimension.Point) => $"counts, which are summed and given {unit}",
        (CovariateKind.Count, Dimension.Curve) => $"counts, which are split by length and given {unit}",
        (CovariateKind.Count, _) => $"counts, which are split by area and given {unit}",
        (CovariateKind.Level, _) => "levels, which are averaged over each cell",
        (CovariateKind.Category, Dimension.Point or Dimension.Curve) => $"categories, each with its density ({unit})",
        (CovariateKind.Category, _) => "categories, each with its share of a cell",
        (CovariateKind.Length, _) => $"a length of lines, in {unit}",
        _ => "the share of each cell that its polygons cover",
    };

    /// <param name="effect">What was learnt.</param>
    /// <param name="kind">How the layer became a value.</param>
    /// <param name="unit">What follows a value.</param>
    /// <param name="anyIsUsed">Whether the run uses a covariate, which may already tell what this one does.</param>
    /// <param name="noun">What the events are called, in the plural.</param>
    public static string Summary(CovariateEffect effect, CovariateKind kind, string unit, bool anyIsUsed, string noun = "events")
    {
        if (effect is not { From: { } from, To: { } to })
        {
            return $"{effect.Name} did not improve hidden blocks{(anyIsUsed ? " any further" : "")}, and is not used.";
        }

        string At(CovariatePoint point) => kind == CovariateKind.Cover
            ? $"{Wording.Percent(point.Value, decimals: 0)} cover"
            : $"{Number(point.Value)} {unit}".TrimEnd();
        static string Class(CovariatePoint point) => Wording.Quote(point.Category!);

        string times = Times(Math.Max(effect.Effect, 1 / effect.Effect));
        string name = effect.Name;
        string events = char.ToUpperInvariant(noun[0]) + noun[1..];
        bool isAmount = kind != CovariateKind.Level;
        string finding = effect.Direction switch
        {
            CovariateDirection.Rises when isAmount =>
                $"{events} are commoner with more {name}: {times} at {At(to)} as at {At(from)}",
            CovariateDirection.Falls when isAmount =>
                $"{events} are rarer with more {name}: {times} at {At(from)} as at {At(to)}",
            CovariateDirection.Rises => $"{events} are commoner where {name} is high: {times} at {At(to)} as at {At(from)}",
            CovariateDirection.Falls => $"{events} are commoner where {name} is low: {times} at {At(from)} as at {At(to)}",
            CovariateDirection.Peaks => $"{events} are commonest where {name} is about {At(to)}: {times} as at {At(from)}",
            CovariateDirection.Dips => $"{events} are rarest where {name} is about {At(from)}, and {times} at {At(to)}",
            _ when from == to => $"{events} differ with the amount of {Class(to)} in {name}",
            _ => $"{events} differ by {name}: {times} with {Class(to)} as with {Class(from)}",
        };
        string gain = Wording.Percent(effect.Improvement, decimals: effect.Improvement < 0.1 ? 1 : 0);
        return $"{finding}. It cut the error in hidden blocks by {gain}.";
    }

    private static string Times(double ratio) =>
        ratio < 10 ? Invariant($"{ratio:0.0} times as common") : Invariant($"{ratio:N0} times as common");

    private static string Number(double value) =>
        value.ToString(Math.Abs(value) >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);
}
