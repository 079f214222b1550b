namespace GeoIntensity.Statistics.Neighbors;

/// <summary>Points of one dimension, stored one after another.</summary>
internal sealed class PointSet(double[] coordinates, int dimension)
{
    public int Dimension => dimension;

    public int Count => coordinates.Length / dimension;

    public ReadOnlySpan<double> this[int index] => coordinates.AsSpan(index * dimension, dimension);

    public static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }

        return sum;
    }

    public double Distance(int a, int b) => Math.Sqrt(SquaredDistance(this[a], this[b]));

    /// <summary>The least and greatest coordinate of some points along an axis.</summary>
    public (double Least, double Most) ExtentOf(ReadOnlySpan<int> members, int axis)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (int member in members)
        {
            double coordinate = coordinates[(member * dimension) + axis];
            least = double.MinNative(least, coordinate);
            most = double.MaxNative(most, coordinate);
        }

        return (least, most);
    }
}
