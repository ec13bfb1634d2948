/* Lets calls go ahead of solves. With a solve on every core, a call would otherwise wait out their time
 * slices. Like the scheduler's, its state is the whole process's. */
#ifndef CUTPLAN_SERVER_JOBS_GIVE_WAY_H
#define CUTPLAN_SERVER_JOBS_GIVE_WAY_H

/* Lowers the priority of this thread, and of those that it starts. If that fails, calls are only slower. */
void cp_give_way_begin(void);
/* For a solving thread to call often. It yields if a call has come since the last time. */
void cp_give_way(void);
/* For any thread. */
void cp_give_way_note_call(void);

#endif
