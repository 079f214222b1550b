using System.Globalization;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Gathers one attribute of all features, and gives the values the one type that suits them all.</summary>
internal sealed class AttributeColumn(Dataset data, int column)
{
    private readonly List<object?> values = [];

    public string Name => data.Columns[column];

    /// <summary>Each feature's value as it is written; empty for none.</summary>
    public List<string> Texts { get; } = [];

    public bool IsText => values.Exists(value => value is string);

    public bool HasFractions => values.Exists(value => value is double number && !double.IsInteger(number));

    public void Add(Row row)
    {
        string text = row.Text(column);
        Texts.Add(text);
        values.Add(text.Length == 0 ? null : TypedValue(row, text));
    }

    /// <summary>All are <see cref="long"/>, <see cref="double"/>, <see cref="bool"/>, days or text, or null.</summary>
    public object?[] Values()
    {
        // "NA" among numbers is no value; among names it may be Namibia.
        object?[] known = [.. values.Select(value => value is string text && Spelling.IsMissing(text) ? null : value)];
        var types = known.OfType<object>().Select(value => value.GetType()).ToHashSet();
        if (types.SetEquals([typeof(long), typeof(double)]))
        {
            return [.. known.Select(value => value is long whole ? (double)whole : value)];
        }

        var isOneType = types.Count == 1 && !types.Contains(typeof(string));
        return isOneType ? known : [.. Texts.Select(text => text.Length == 0 ? null : text)];
    }

    private object TypedValue(Row row, string text)
    {
        if (row.KindOf(column) == FieldKind.Boolean)
        {
            return text is "true" or "1" or "T" or "t" or "Y" or "y";
        }

        var mayBeWhole = row.KindOf(column) == FieldKind.Whole || data.Table.Layout.IsUntyped;
        if (mayBeWhole && !IsCode(text) && long.TryParse(text, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        if (row.TryGetNumber(column, out var number))
        {
            return number;
        }

        if (data.Table.Layout.IsUntyped && !IsCode(text) && IsPlainFraction(row, out number))
        {
            return number;
        }

        var isDay = DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day);
        return isDay ? day : text;
    }

    /// <summary>Postcodes and telephone numbers, which would lose their first character as numbers.</summary>
    private static bool IsCode(string text) => text is ['0', >= '0' and <= '9', ..] or ['+', ..];

    /// <summary>A value such as <c>1,234</c> stays text, since a guess would pass into the result unseen.</summary>
    private bool IsPlainFraction(Row row, out double value)
    {
        var isNumber = NumberText.TryParsePlain(row.Bytes(column), out var number);
        var isUsual = number.Mark == '.' && data.Table.Layout.Delimiter != ';';
        value = number.Value;
        return isNumber && number.Mark != '\0' && (isUsual || !number.InDoubt);
    }
}
