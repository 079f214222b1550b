using System.ComponentModel;

namespace GeoIntensity.Statistics;

/// <summary>The methods' names in options, summaries and layers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class IntervalMethodNames
{
    /// <summary>The method's name, such as <c>cell-mean</c>.</summary>
    /// <param name="method">The method.</param>
    public static string Name(this IntervalMethod method) => method switch
    {
        IntervalMethod.Adaptive => "adaptive",
        IntervalMethod.Paper => "paper",
        IntervalMethod.Unregularized => "unregularized",
        IntervalMethod.Lgcp => "lgcp",
        IntervalMethod.CellMean => "cell-mean",
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };
}
