using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using SQLitePCL;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>A feature or a node of an R-tree, with its box in the single precision that SQLite keeps.</summary>
internal readonly record struct IndexEntry(int Id, float MinX, float MaxX, float MinY, float MaxY)
{
    public static IndexEntry Around(int id, Envelope box) =>
        new(id, Down(box.MinX), Up(box.MaxX), Down(box.MinY), Up(box.MaxY));

    public IndexEntry Including(IndexEntry other) => new(
        Id, Math.Min(MinX, other.MinX), Math.Max(MaxX, other.MaxX), Math.Min(MinY, other.MinY), Math.Max(MaxY, other.MaxY));

    private static float Down(double value) => (float)value > value ? MathF.BitDecrement((float)value) : (float)value;

    private static float Up(double value) => -Down(-value);
}

/// <summary>
/// Fills an empty SQLite R-tree by writing its nodes, packed by sort-tile-recursive order. Inserting the boxes one by
/// one splits nodes again and again, and takes longer than writing the features.
/// </summary>
/// <remarks>
/// A node is big-endian: two bytes of depth (in the root alone), two for the count, then for each entry a 64-bit id and
/// four floats. Two more tables give each feature's leaf and each node's parent. The root is node 1.
/// </remarks>
internal sealed class PackedTree(SqliteSession database, string name, CancellationToken cancellation)
{
    private const int Root = 1, NodeHeaderBytes = 4, EntryBytes = 24;

    private int lastNode = Root;

    /// <summary>The entries come in the order of their ids, and are reordered.</summary>
    public void Fill(List<IndexEntry> entries)
    {
        string nodes = SqliteSession.Identifier(name + "_node");
        var node = new byte[int.Parse(database.Run($"SELECT length(data) FROM {nodes}")[0], CultureInfo.InvariantCulture)];
        using var insert = database.Prepare($"INSERT OR REPLACE INTO {nodes} VALUES (?, ?)");
        int capacity = (node.Length - NodeHeaderBytes) / EntryBytes;
        for (int depth = 0; entries.Count > 0; depth++)
        {
            bool isRoot = entries.Count <= capacity;
            int firstId = entries[0].Id;
            var holders = new int[entries[^1].Id - firstId + 1];
            var level = CollectionsMarshal.AsSpan(entries);
            Tile(level, capacity);

            List<IndexEntry> parents = [];
            for (int start = 0; start < level.Length; start += capacity)
            {
                cancellation.ThrowIfCancellationRequested();
                var members = level.Slice(start, Math.Min(capacity, level.Length - start));
                var parent = members[0] with { Id = isRoot ? Root : ++lastNode };
                foreach (var member in members)
                {
                    parent = parent.Including(member);
                    holders[member.Id - firstId] = parent.Id;
                }

                Encode(node, members, isRoot ? depth : 0);
                raw.sqlite3_bind_int(insert, 1, parent.Id);
                raw.sqlite3_bind_blob(insert, 2, node);
                database.Step(insert);
                parents.Add(parent);
            }

            WriteHolders(depth == 0 ? "_rowid" : "_parent", firstId, holders);
            entries = isRoot ? [] : parents;
        }
    }

    /// <summary>Sorts into upright strips, and each strip upward, so that every run of entries is a compact tile.</summary>
    private static void Tile(Span<IndexEntry> entries, int capacity)
    {
        int strip = capacity * (int)Math.Ceiling(Math.Sqrt((double)entries.Length / capacity));
        SortBy(entries, entry => entry.MinX);
        for (int start = 0; start < entries.Length; start += strip)
        {
            SortBy(entries.Slice(start, Math.Min(strip, entries.Length - start)), entry => entry.MinY);
        }
    }

    private static void SortBy(Span<IndexEntry> entries, Func<IndexEntry, float> keyOf)
    {
        var keys = new float[entries.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = keyOf(entries[i]);
        }

        keys.AsSpan().Sort(entries);
    }

    private static void Encode(Span<byte> node, ReadOnlySpan<IndexEntry> members, int depth)
    {
        node.Clear();
        BinaryPrimitives.WriteInt16BigEndian(node, (short)depth);
        BinaryPrimitives.WriteInt16BigEndian(node[2..], (short)members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            var entry = node[(NodeHeaderBytes + (i * EntryBytes))..];
            BinaryPrimitives.WriteInt64BigEndian(entry, members[i].Id);
            BinaryPrimitives.WriteSingleBigEndian(entry[8..], members[i].MinX);
            BinaryPrimitives.WriteSingleBigEndian(entry[12..], members[i].MaxX);
            BinaryPrimitives.WriteSingleBigEndian(entry[16..], members[i].MinY);
            BinaryPrimitives.WriteSingleBigEndian(entry[20..], members[i].MaxY);
        }
    }

    /// <summary>Position i has the node that holds id <paramref name="firstId"/> + i, or 0 for none.</summary>
    private void WriteHolders(string suffix, int firstId, int[] holders)
    {
        using var insert = database.Prepare($"INSERT INTO {SqliteSession.Identifier(name + suffix)} VALUES (?, ?)");
        for (int i = 0; i < holders.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (holders[i] != 0)
            {
                raw.sqlite3_bind_int(insert, 1, firstId + i);
                raw.sqlite3_bind_int(insert, 2, holders[i]);
                database.Step(insert);
            }
        }
    }
}
