namespace GeoIntensity.Statistics.Distributions;

/// <summary>The least and greatest of some counts.</summary>
internal readonly record struct CountRange(int Low, int High)
{
    public CountRange Union(CountRange? other) =>
        other is { } range ? new(Math.Min(Low, range.Low), Math.Max(High, range.High)) : this;
}
