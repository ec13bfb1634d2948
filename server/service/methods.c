#include "server/service/methods.h"

#include <string.h>

#define PATH(method) "/cutplan.v1.PlannerService/" method

const cp_rpc cp_rpcs[CP_RPC_COUNT] = {
    [CP_RPC_SUBMIT_JOB] = {PATH("SubmitJob"), CP_ACCESS_SUBMIT, false, PB_TYPE(submit_job_request),
                           PB_TYPE(job), cp_submit_job_check, cp_submit_job_start},
    [CP_RPC_GET_JOB] = {PATH("GetJob"), CP_ACCESS_READ_ONLY, false, PB_TYPE(get_job_request), PB_TYPE(job),
                        cp_check_job_id, cp_get_job_start},
    [CP_RPC_LIST_JOBS] = {PATH("ListJobs"), CP_ACCESS_READ_ONLY, false, PB_TYPE(list_jobs_request),
                          PB_TYPE(list_jobs_response), cp_list_jobs_check, cp_list_jobs_start},
    [CP_RPC_WATCH_JOB] = {PATH("WatchJob"), CP_ACCESS_READ_ONLY, true, PB_TYPE(watch_job_request),
                          PB_TYPE(job), cp_check_job_id, cp_watch_job_start},
    [CP_RPC_CANCEL_JOB] = {PATH("CancelJob"), CP_ACCESS_SUBMIT, false, PB_TYPE(cancel_job_request),
                           PB_TYPE(job), cp_check_job_id, cp_cancel_job_start},
    [CP_RPC_DELETE_JOB] = {PATH("DeleteJob"), CP_ACCESS_ADMIN, false, PB_TYPE(delete_job_request),
                           &google__protobuf__empty__descriptor, cp_check_job_id, cp_delete_job_start},
    [CP_RPC_GET_PROBLEM] = {PATH("GetProblem"), CP_ACCESS_READ_ONLY, false, PB_TYPE(get_problem_request),
                            PB_TYPE(problem), cp_get_problem_check, cp_get_problem_start},
    [CP_RPC_CHECK_DESIGN] = {PATH("CheckDesign"), CP_ACCESS_READ_ONLY, false, PB_TYPE(check_design_request),
                             PB_TYPE(check_design_response), cp_check_design_check, cp_check_design_start},
    [CP_RPC_RERUN_JOB] = {PATH("RerunJob"), CP_ACCESS_SUBMIT, false, PB_TYPE(rerun_job_request), PB_TYPE(job),
                          cp_rerun_job_check, cp_rerun_job_start},
    [CP_RPC_COMPARE_JOBS] = {PATH("CompareJobs"), CP_ACCESS_READ_ONLY, false, PB_TYPE(compare_jobs_request),
                             PB_TYPE(compare_jobs_response), cp_compare_jobs_check, cp_compare_jobs_start},
    [CP_RPC_SUBMIT_SWEEP] = {PATH("SubmitSweep"), CP_ACCESS_SUBMIT, false, PB_TYPE(submit_sweep_request),
                             PB_TYPE(sweep), cp_submit_sweep_check, cp_submit_sweep_start},
    [CP_RPC_GET_SWEEP] = {PATH("GetSweep"), CP_ACCESS_READ_ONLY, false, PB_TYPE(get_sweep_request),
                          PB_TYPE(sweep), cp_get_sweep_check, cp_get_sweep_start},
    [CP_RPC_BACKUP_DATABASE] = {PATH("BackupDatabase"), CP_ACCESS_ADMIN, false,
                                PB_TYPE(backup_database_request), PB_TYPE(backup_database_response),
                                cp_backup_database_check, cp_backup_database_start},
    [CP_RPC_SIMULATE_OUTAGE] = {PATH("SimulateOutage"), CP_ACCESS_READ_ONLY, false,
                                PB_TYPE(simulate_outage_request), PB_TYPE(simulate_outage_response),
                                cp_simulate_outage_check, cp_simulate_outage_start},
    [CP_RPC_IMPORT_PROBLEM] = {PATH("ImportProblem"), CP_ACCESS_READ_ONLY, false,
                               PB_TYPE(import_problem_request), PB_TYPE(import_problem_response),
                               cp_import_problem_check, cp_import_problem_start},
    [CP_RPC_EXPORT_JOB] = {PATH("ExportJob"), CP_ACCESS_READ_ONLY, false, PB_TYPE(export_job_request),
                           PB_TYPE(export_job_response), cp_export_job_check, cp_export_job_start},
    [CP_RPC_GET_SERVER] = {PATH("GetServer"), CP_ACCESS_READ_ONLY, false, PB_TYPE(get_server_request),
                           PB_TYPE(server), NULL, cp_get_server_start},
};

const char *cp_rpc_name(const cp_rpc *rpc)
{
    return strrchr(rpc->path, '/') + 1;
}
