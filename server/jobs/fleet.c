#include "server/jobs/fleet.h"

#include <stdlib.h>
#include <string.h>

cp_remote_job *cp_fleet_add(cp_fleet *fleet, const cp_hold *hold, uint64_t now)
{
    cp_remote_job *job = cp_fleet_of_offer(fleet, hold->offer.text);
    if (job && job->hold.job == hold->job && cp_hold_is(&job->hold, hold->holder.text))
        return job;
    if (job)
        cp_fleet_remove(fleet, job);
    job = cp_must_alloc(1, sizeof *job);
    job->hold = *hold;
    job->heard = now;
    job->progress = (pb_progress)CUTPLAN__V1__PROGRESS__INIT;
    LIST_INSERT_HEAD(&fleet->jobs, job, link);
    fleet->count++;
    return job;
}

void cp_fleet_remove(cp_fleet *fleet, cp_remote_job *job)
{
    LIST_REMOVE(job, link);
    fleet->count--;
    free(job);
}

void cp_fleet_clear(cp_fleet *fleet)
{
    for (cp_remote_job *job = LIST_FIRST(&fleet->jobs), *next = NULL; job; job = next) {
        next = LIST_NEXT(job, link);
        free(job);
    }
    LIST_INIT(&fleet->jobs);
    fleet->count = 0;
}

cp_remote_job *cp_fleet_of_offer(const cp_fleet *fleet, const char *offer)
{
    cp_remote_job *job = LIST_FIRST(&fleet->jobs);
    while (job && strcmp(job->hold.offer.text, offer) != 0)
        job = LIST_NEXT(job, link);
    return job;
}

cp_remote_job *cp_fleet_of_job(const cp_fleet *fleet, cp_job_id id)
{
    cp_remote_job *job = LIST_FIRST(&fleet->jobs);
    while (job && job->hold.job != id)
        job = LIST_NEXT(job, link);
    return job;
}

double cp_fleet_silence(const cp_fleet *fleet, const cp_remote_job *job, uint64_t now)
{
    const uint64_t since = job->heard > fleet->last_cut_off ? job->heard : fleet->last_cut_off;
    return job->finishing ? 0 : (double)(now - since) / 1000;
}
