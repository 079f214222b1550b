using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Values;

/// <summary>What a column's numbers are known to be, which can settle a mark in doubt.</summary>
internal enum NumberKind
{
    Any,
    Degrees,
    Whole,
}

/// <summary>
/// Reads the numbers of columns that share a decimal mark. Most values speak for themselves; the first one in doubt,
/// such as <c>1,234</c>, starts a survey of the columns. Safe for concurrent use.
/// </summary>
internal sealed class NumberColumns
{
    private const int EnoughValues = 1000;

    private readonly Dataset data;
    private readonly int[] columns;
    private readonly NumberKind kind;
    private readonly Lazy<bool> pointIsDecimal;
    private readonly Lazy<bool> commaIsDecimal;

    /// <summary>The mark that the fast path expects: a point, until a decimal comma has been seen and noted.</summary>
    private byte usualMark = (byte)'.';

    public NumberColumns(Dataset data, NumberKind kind, params int[] columns)
    {
        this.data = data;
        this.kind = kind;
        this.columns = columns;
        pointIsDecimal = new(() => IsDecimal('.'));
        commaIsDecimal = new(() => IsDecimal(','));
    }

    private string[] Names => [.. columns.Select(column => data.Columns[column])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(Row row, int column, out double value) =>
        TryReadShort(row, column, out value) || TryReadAny(row, column, out value);

    /// <summary>The fast path alone: plain digits with the usual mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadShort(Row row, int column, out double value) =>
        ShortNumber.TryParse(row.TextUpTo(column, out var length), length, usualMark, out value);

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private bool TryReadAny(Row row, int column, out double value)
    {
        if (row.TryGetNumber(column, out value))
        {
            return double.IsFinite(value);
        }

        if (!NumberText.TryParse(row, column, out var number))
        {
            return false;
        }

        if (number.InDoubt && !(number.Mark == '.' ? pointIsDecimal : commaIsDecimal).Value)
        {
            value = number.AsThousands;
            return true;
        }

        if (number.Mark == ',' && usualMark != ',')
        {
            NoteComma();
        }

        value = number.Value;
        return true;
    }

    private void NoteComma()
    {
        usualMark = (byte)',';
        if (data.Options.DecimalMark is null)
        {
            data.Notes.Add(TextMessages.DecimalComma(Names));
        }
    }

    private bool IsDecimal(char mark)
    {
        if (data.Options.DecimalMark is { } chosen)
        {
            return chosen == mark;
        }

        var isDecimal = kind == NumberKind.Degrees || Survey(mark);
        if (!isDecimal)
        {
            data.Notes.Add(TextMessages.SeparatesThousands(mark, Names));
        }

        return isDecimal;
    }

    private bool Survey(char mark)
    {
        var isUsual = mark == '.' && data.Table.Layout.Delimiter != ';';
        var marked = 0;
        var forDecimal = 0;
        var forThousands = 0;
        var sawBareInteger = false;
        (Sentence Cited, NumberText Number)? example = null;
        foreach (var row in data.Read(columns))
        {
            foreach (var column in columns)
            {
                var isTyped = row.TryGetNumber(column, out var typed);
                sawBareInteger |= isTyped && double.IsInteger(typed);
                if (isTyped || !NumberText.TryParse(row, column, out var number))
                {
                    continue;
                }

                marked += number.Mark == '\0' ? 0 : 1;
                sawBareInteger |= number.Mark == '\0';
                if (!number.InDoubt)
                {
                    forDecimal += number.Mark == mark ? 1 : 0;
                    forThousands += number.Mark == Other(mark) ? 1 : 0;
                }
                else if (number.Mark == mark)
                {
                    example ??= (data.Cited(row, column), number);
                    forThousands += kind == NumberKind.Whole && mark == ',' && !double.IsInteger(number.Value) ? 1 : 0;
                }
            }

            // Points in a comma-separated file need no proof, and a second pass over millions of rows would be felt.
            var needsNoProof = isUsual && data.Table.Layout.Delimiter == ',';
            if (marked >= EnoughValues && (forDecimal + forThousands > 0 || needsNoProof))
            {
                break;
            }
        }

        if (forDecimal + forThousands > 0)
        {
            return forDecimal > 0;
        }

        // Counts such as 12 and 1.200 side by side suggest thousands, whatever the delimiter.
        var suggestsThousands = kind == NumberKind.Whole && sawBareInteger;
        if ((isUsual && !suggestsThousands) || example is not var (cited, doubtful))
        {
            return true;
        }

        var shown = MarkOfOtherColumns();
        if (shown == mark && !suggestsThousands)
        {
            return true;
        }

        if (suggestsThousands && (shown == Other(mark) || (mark == ',' && data.Table.Layout.Delimiter == ',')))
        {
            return false;
        }

        throw TextMessages.MarkInDoubt(data.Name, cited, Names, mark, doubtful.Value, doubtful.AsThousands);
    }

    private char? MarkOfOtherColumns()
    {
        var marks = data.Sample(100).SelectMany(values => values)
            .Select(text => NumberText.TryParse(text, out var number) && !number.InDoubt ? number.Mark : '\0')
            .Where(mark => mark != '\0').Distinct().ToList();
        return marks is [var only] ? only : null;
    }
}
