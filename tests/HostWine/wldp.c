/* Wine has no wldp.dll, and PowerShell locks itself down when it cannot ask that library about the machine's policy. */
#include <windows.h>

#define LOCKDOWN_DEFINED_AND_OFF 0x80000000

__declspec(dllexport) HRESULT WINAPI WldpGetLockdownPolicy(void *host, DWORD *state, DWORD flags)
{
    *state = LOCKDOWN_DEFINED_AND_OFF;
    return S_OK;
}
