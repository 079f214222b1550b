using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The forecast for the observed part of one zone.</summary>
/// <param name="Share">Its share of the total without bursts.</param>
/// <param name="Doubt">The excess that its sum would have if its cells were independent.</param>
/// <param name="Law">Its count.</param>
/// <param name="Tail">The probability that its tracked range leaves on each side.</param>
internal readonly record struct ZoneForecast(double Share, double Doubt, CountLaw Law, double Tail);
