using System.CommandLine;
using System.Globalization;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Options;

/// <summary>Options of the statistics.</summary>
internal static class MethodOptions
{
    private static readonly Option<string> Coverage = Define.Value(
        "--coverage", "C", "The share of cells whose interval should hold the next count. Default: 0.8.");

    private static readonly Option<string> Ahead = Define.Value(
        "--horizon", "N|A-B", "Predict the sum of the next N periods, or of periods A to B ahead. Default: 1.");

    private static readonly Option<string> AtLeast = Define.Value(
        "--at-least", "N", "The field chance is the probability of at least N events. Default: 1.");

    public static readonly Option<string> Season = Define.Value(
        "--season", "auto|none", "auto (default) follows the time of year and the weekday as far as they have mattered.");

    private static readonly Option<string> Method = Define.Value(
        "--method", "M", "adaptive (default), paper, unregularized, lgcp or cell-mean.");

    private static readonly Option<string> Gamma = Define.Value(
        "--gamma", "G|auto", "The penalty's exponent, between 0 and 0.5; a larger one penalises less. auto searches for it.");

    private static readonly Option<string> Support = Define.Value(
        "--support", "LENGTH|auto", "A basis function's full width. auto searches for it.");

    private static readonly Option<string> Basis = Define.Value(
        "--basis", "tensor|radial", "The shape of the basis functions.");

    private static readonly Option<string> MaxCount = Define.Value(
        "--max-count", "N", "The largest count tried. Default: twice the largest recorded, plus 10.");

    private static readonly Option<bool> EmptyAsMissing = Define.Flag(
        "--empty-as-missing", "Treat a cell with no event in any period as unobserved.");

    private static readonly Option<string> Solver = Define.Value(
        "--solver", "newton|mm", "mm is the paper's algorithm, which reaches the same optimum slowly.");

    private static readonly Option<bool> Exhaustive = Define.Flag(
        "--exhaustive", "Refit for every candidate count, in place of searching for each end.");

    /// <summary>Those that mean the same for every method.</summary>
    public static Option[] ForAnyForecast => [Coverage, Ahead, AtLeast, Season];

    public static Option[] All =>
        [.. ForAnyForecast, Method, Gamma, Support, Basis, MaxCount, EmptyAsMissing, Solver, Exhaustive];

    public static (string Name, IntervalMethod Value)[] Methods =>
        [.. Enum.GetValues<IntervalMethod>().Select(method => (method.Name(), method))];

    public static IntervalOptions Read(Arguments arguments)
    {
        var defaults = new IntervalOptions();
        var periods = arguments.Read(Ahead, "a number of periods such as 3, or a range such as 4-6", ParsePeriods);
        var season = arguments.Choice(Season, ("auto", SeasonChoice.Auto), ("none", SeasonChoice.None));
        var solver = arguments.Choice(Solver, ("newton", SolverKind.Newton), ("mm", SolverKind.MajorizeMinimize));
        return new IntervalOptions
        {
            Method = arguments.Choice(Method, Methods) ?? defaults.Method,
            Coverage = arguments.Share(Coverage, "0.8 or 80%") ?? defaults.Coverage,
            Horizon = periods is var (first, last) ? Horizon.Between(first, last) : defaults.Horizon,
            AtLeast = arguments.Integer(AtLeast) ?? defaults.AtLeast,
            Season = season ?? defaults.Season,
            AutoGamma = arguments.IsAuto(Gamma),
            Gamma = arguments.IsAuto(Gamma) ? null : arguments.Number(Gamma, "a number between 0 and 0.5, or auto"),
            AutoSupport = arguments.IsAuto(Support),
            Support = arguments.IsAuto(Support) ? null : arguments.Meters(Support),
            Basis = arguments.Choice(Basis, ("tensor", BasisShape.Tensor), ("radial", BasisShape.Radial)),
            MaxCount = arguments.Integer(MaxCount),
            EmptyAsMissing = arguments.Has(EmptyAsMissing),
            Solver = solver ?? defaults.Solver,
            Exhaustive = arguments.Has(Exhaustive),
            Seed = arguments.Integer(SharedOptions.Seed, int.MinValue) ?? defaults.Seed,
        };
    }

    private static (int First, int Last)? ParsePeriods(string text)
    {
        static int Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

        var (first, last) = text.Split('-', StringSplitOptions.TrimEntries) switch
        {
            [var count] => (1, Number(count)),
            [var from, var to] => (Number(from), Number(to)),
            _ => (0, 0),
        };
        return first >= 1 && last >= first ? (first, last) : null;
    }
}
