using System.Runtime.CompilerServices;
using Isaar.Graph.Common;

namespace Isaar.Api.Http;

internal static class ProgramMessages
{
    /// <summary>It runs before any code of the program, so no message is worded without the program's flags.</summary>
    [ModuleInitializer]
    public static void Include() => MessageCatalog.Include(typeof(ProgramMessages).Assembly);
}
