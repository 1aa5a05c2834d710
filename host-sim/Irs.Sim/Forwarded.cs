using System.Runtime.CompilerServices;
using Irs.Sim;

// The analyzer misreads the Equals that the compiler writes for a forwarded struct.
#pragma warning disable RS0041

// Programs that were built against release 0.1 look for these types here.
[assembly: TypeForwardedTo(typeof(AnchorPlan))]
[assembly: TypeForwardedTo(typeof(ArrayPlan))]
[assembly: TypeForwardedTo(typeof(FixRecord))]
[assembly: TypeForwardedTo(typeof(LinkRecord))]
[assembly: TypeForwardedTo(typeof(Region))]
[assembly: TypeForwardedTo(typeof(SampleSet))]
[assembly: TypeForwardedTo(typeof(SitePlan))]
[assembly: TypeForwardedTo(typeof(Truth))]
[assembly: TypeForwardedTo(typeof(Vec3))]
