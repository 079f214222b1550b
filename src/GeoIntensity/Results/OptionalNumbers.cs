namespace GeoIntensity.Results;

/// <summary>A column of numbers, any of which may be missing. It takes no memory while all are. NaN reads as missing.</summary>
internal sealed class OptionalNumbers(int count)
{
    private double[]? values;

    public double? this[int index]
    {
        get => values is null || double.IsNaN(values[index]) ? null : values[index];
        set
        {
            if (values is null && value is not null)
            {
                values = new double[count];
                Array.Fill(values, double.NaN);
            }

            values?[index] = value ?? double.NaN;
        }
    }
}
