using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The forecast for the observed part of one zone.</summary>
/// <param name="Share">Its share of the total without bursts.</param>
/// <param name="SquaredCv">The dispersion that its sum would have if its cells were independent.</param>
/// <param name="Distribution">Its count.</param>
/// <param name="Tail">The probability that its tracked range leaves on each side.</param>
internal readonly record struct ZoneForecast(double Share, double SquaredCv, PredictiveDistribution Distribution, double Tail);
