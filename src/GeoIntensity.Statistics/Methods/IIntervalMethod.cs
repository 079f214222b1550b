namespace GeoIntensity.Statistics.Methods;

/// <summary>One way to turn counts into intervals. <see cref="Intervals"/> adds what is the same for all.</summary>
internal interface IIntervalMethod
{
    IntervalEstimate Predict(CountTable table, MethodRun run);
}
