using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>The column that holds each feature's population or the like.</summary>
internal sealed class ExposureField
{
    private readonly Dataset data;
    private readonly NumberColumns numbers;

    public ExposureField(Dataset data, string name)
    {
        this.data = data;
        Column = data.Column(name, "--exposure-field");
        numbers = new NumberColumns(data, NumberKind.Any, Column);
    }

    public int Column { get; }

    /// <summary>Null where the value is missing.</summary>
    public Shape? Describe(Row row, Shape shape)
    {
        if (numbers.TryRead(row, Column, out var value) && value >= 0)
        {
            return shape with { Value = value };
        }

        return Spelling.IsMissing(row.Chars(Column)) ? null : throw Faults.Input(
            $"In {data.Name}, {data.Cite(row, Column)} in the column {data.Label(Column)} is not a number of zero or more. Empty it if it means \"no data\", or name another column with --exposure-field.");
    }
}
