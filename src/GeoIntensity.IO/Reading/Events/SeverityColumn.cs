using System.Collections.Concurrent;
using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Reads each event's weight: that of its class, or the column's own number. Safe for concurrent use.</summary>
internal sealed class SeverityColumn
{
    /// <summary>Sums of weights and of their cubes then stay well within a double.</summary>
    private const double HeaviestWeight = 1e12;

    /// <summary>More values than this are not kept for the notes, so that a column of amounts costs no memory.</summary>
    private const int MostValues = 1000;

    /// <summary>A scale of severity has at most so many codes.</summary>
    private const int MostCodes = 5;

    private readonly Dataset data;
    private readonly IReadOnlyDictionary<string, double>? given;
    private readonly Dictionary<string, double> weights = [];
    private readonly NumberColumns numbers;
    private readonly ConcurrentDictionary<string, SeenValue> seen = new(StringComparer.Ordinal);

    public SeverityColumn(Dataset data, string field, IReadOnlyDictionary<string, double>? given)
    {
        this.data = data;
        this.given = given;
        Column = data.Column(field, SeverityMessages.Flag);
        numbers = new NumberColumns(data, NumberKind.Any, Column);
        foreach (var (value, weight) in given ?? weights)
        {
            if (weight is not (>= 0 and <= HeaviestWeight))
            {
                throw SeverityMessages.WeightOutOfRange(value, HeaviestWeight);
            }

            if (!weights.TryAdd(KeyOf(value), weight))
            {
                throw SeverityMessages.WeighedTwice(value);
            }
        }

        if (given is not null && !weights.Values.Any(weight => weight > 0))
        {
            throw SeverityMessages.NoPositiveWeight();
        }
    }

    private int Column { get; }

    public int[] Columns => [Column];

    private string Field => data.Columns[Column];

    public double Read(Row row)
    {
        var known = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(row.Chars(Column), out var value))
        {
            value = new SeenValue(WeightOf(row));
            value = seen.Count < MostValues ? seen.GetOrAdd(row.Text(Column), value) : value;
        }

        Interlocked.Increment(ref value.Rows);
        return value.Weight;
    }

    /// <summary>What a whole read has shown of the values.</summary>
    /// <param name="isOneOfSeveral">Whether other files may hold the values that this one lacks.</param>
    public IEnumerable<Diagnostic> Findings(bool isOneOfSeveral)
    {
        var commonestFirst = seen.OrderByDescending(value => value.Value.Rows).ThenBy(value => value.Key, StringComparer.Ordinal);
        string[] values = [.. commonestFirst.Select(value => value.Key)];
        string[] absent = [.. given?.Keys.ExceptBy(values.Select(KeyOf), KeyOf) ?? []];
        bool sawAll = seen.Count < MostValues;
        if (sawAll && !isOneOfSeveral && seen.Values.All(value => value.Weight == 0))
        {
            throw SeverityMessages.NothingWeighs(data.Name, Field, values);
        }

        if (sawAll && absent.Length > 0)
        {
            yield return SeverityMessages.NoSuchValue(data.Name, Field, absent, values, isOneOfSeveral);
        }

        string[] unnamed =
            Array.FindAll(values, value => given is null ? Spelling.IsMissing(value) : !weights.ContainsKey(KeyOf(value)));
        if (unnamed.Length > 0)
        {
            yield return SeverityMessages.WeighNothing(Field, unnamed, unnamed.Sum(value => seen[value].Rows));
        }

        // Where the heaviest is the commonest, as in a scale of 1 = fatal to 3 = slight, the numbers are codes.
        double[] numbered = [.. values.Except(unnamed).Select(value => seen[value].Weight)];
        if (given is null && numbered.Length is > 1 and <= MostCodes && numbered[0] == numbered.Max() && numbered[0] <= MostCodes)
        {
            yield return SeverityMessages.LookLikeCodes(data.Name, Field, numbered[0]);
        }
    }

    /// <summary>Values match whatever their case, and numbers however they are written.</summary>
    private static string KeyOf(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : VisibleText.Comparable(value.Trim());

    private double WeightOf(Row row)
    {
        if (given is not null)
        {
            return weights.GetValueOrDefault(KeyOf(row.Text(Column)));
        }

        if (numbers.TryRead(row, Column, out double weight) && weight is >= 0 and <= HeaviestWeight)
        {
            return weight;
        }

        return Spelling.IsMissing(row.Chars(Column))
            ? 0
            : throw SeverityMessages.NotAWeight(data.Name, Field, data.Cited(row, Column));
    }

    private sealed class SeenValue(double weight)
    {
        public long Rows;

        public double Weight => weight;
    }
}
