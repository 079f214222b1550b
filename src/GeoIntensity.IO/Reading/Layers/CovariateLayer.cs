using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Points, lines or polygons with a field of numbers or of categories, in which a missing value is null.</summary>
internal static class CovariateLayer
{
    /// <summary>
    /// With this share of numbers among its distinct values, a column's words are slips and no categories.
    /// </summary>
    private const double NumericShare = 0.9;
    private const double NumericShareWithFractions = 0.5;

    public static Covariate Read(OpenedFile file, string? field)
    {
        var reading = new LayerReading(file, Purpose.Features, field);
        if (field is null)
        {
            var shapes = reading.Read();
            Diagnostic[] hint =
                UnusedNumbers.In(reading, shapes) is [_, ..] unused ? [UnusedFieldMessages.OfCovariate(file.Name, unused)] : [];
            return new Covariate { Shapes = shapes with { Diagnostics = [.. shapes.Diagnostics, .. hint] } };
        }

        var data = reading.Data;
        var column = data.Column(field, ReadingFlags.Covariate);
        var numbers = new NumberColumns(data, NumberKind.Any, column);
        var texts = new List<string?>();
        var shared = new TextCache<string>(text => text);
        Sentence? firstWord = null;

        Shape Describe(Row row, Shape shape)
        {
            string? text = Spelling.IsMissing(row.Chars(column)) ? null : shared[row.Chars(column)];
            texts.Add(text);
            if (numbers.TryRead(row, column, out var value))
            {
                return shape with { Value = value };
            }

            firstWord ??= text is null ? null : data.Cited(row, column);
            return shape;
        }

        var layer = reading.Read([column], Describe);
        string name = data.Columns[column];
        var distinct = texts.OfType<string>().ToHashSet();
        if (distinct.Count == 0)
        {
            throw LayerFileMessages.NoValues(data.Name, name);
        }

        if (firstWord is null)
        {
            return new Covariate { Shapes = layer, Field = name };
        }

        // Codes such as 1, 2, 3 and A are categories, but measurements have fractions.
        var hasFractions = layer.Shapes.Any(shape => shape.Value is { } value && !double.IsInteger(value));
        var leastShare = hasFractions ? NumericShareWithFractions : NumericShare;
        if (distinct.Count(text => NumberText.TryParse(text, out _)) >= leastShare * distinct.Count)
        {
            throw LayerFileMessages.TextAmongNumbers(data.Name, firstWord, name);
        }

        var withoutValues = layer with { Shapes = [.. layer.Shapes.Select(shape => shape with { Value = null })] };
        return new Covariate { Shapes = withoutValues, Field = name, Categories = texts };
    }
}
