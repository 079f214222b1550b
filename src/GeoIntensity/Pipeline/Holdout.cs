using GeoIntensity.Periods;
using GeoIntensity.Statistics;
using static GeoIntensity.Pipeline.Messages;
using static GeoIntensity.Wording;

namespace GeoIntensity.Pipeline;

/// <summary>Which periods a run uses, and which of them its automatic choices may see.</summary>
/// <param name="backtest">Null for a prediction, which holds nothing out.</param>
/// <param name="history">The most periods that one fit uses.</param>
internal sealed class Holdout(BacktestOptions? backtest, int? history)
{
    private const int DefaultPeriods = 3;

    /// <summary>How many of the last periods are held out. Known after <see cref="Narrow"/>.</summary>
    public int Periods { get; private set; }

    public bool HidesCells => backtest is { Hide: not HiddenPart.Periods };

    public Timeline Narrow(Timeline recorded)
    {
        if (backtest is { Hide: HiddenPart.Periods })
        {
            Periods = backtest.Holdout ?? Math.Clamp(recorded.Count - 1, 1, DefaultPeriods);
            if (Periods >= recorded.Count)
            {
                throw BadInput($"The events cover {Count(recorded.Count, "whole period")}, too few to hold out {Periods} and fit on earlier ones. Use a shorter --period, a smaller --holdout, or --hide cells.");
            }
        }

        return recorded.Latest(history is { } fitted ? Math.Min(fitted, recorded.Count) + Periods : null);
    }
}
