using System.Runtime.CompilerServices;
using Isaar.Api.Http;

namespace Isaar.Api.Tests.Architecture;

internal static class ProgramMessagesFirst
{
    /// <summary>A test that calls only the library would otherwise get its wording or the program's, by the order of the tests.</summary>
    [ModuleInitializer]
    public static void Include() => ProgramMessages.Include();
}
